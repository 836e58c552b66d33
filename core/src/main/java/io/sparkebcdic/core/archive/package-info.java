/**
 * Files that are packed: zip, gzip and TERSE. They are known by their bytes, and read as streams.
 */
@Internal
@NullMarked
package io.sparkebcdic.core.archive;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
