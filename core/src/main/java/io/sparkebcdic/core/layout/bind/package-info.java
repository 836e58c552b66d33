/** Applies the options to what a parser declared, in a row of steps, to make a layout. */
@Internal
@NullMarked
package io.sparkebcdic.core.layout.bind;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
