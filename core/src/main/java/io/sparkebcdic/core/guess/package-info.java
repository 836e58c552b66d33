/** Guesses the code page of text, by how much like writing it is in each. */
@Internal
@NullMarked
package io.sparkebcdic.core.guess;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
