/** Reads a table of names, positions, lengths and types as a layout. */
@Internal
@NullMarked
package io.sparkebcdic.core.layout.positions;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
