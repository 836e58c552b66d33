/** The one interface to files, this machine's own files, and the rules of listing. */
@Internal
@NullMarked
package io.sparkebcdic.core.io;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
