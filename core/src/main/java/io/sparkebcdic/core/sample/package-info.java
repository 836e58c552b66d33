/** A file's first and last bytes, and what one reading of them shows. */
@Internal
@NullMarked
package io.sparkebcdic.core.sample;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
