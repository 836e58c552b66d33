package io.sparkebcdic.core.io;

import io.sparkebcdic.core.framing.ByteSource;
import java.io.Closeable;

/** A file's stored bytes. Its length is the one that it had when it was opened. */
public interface OpenFile extends ByteSource, Closeable {}
