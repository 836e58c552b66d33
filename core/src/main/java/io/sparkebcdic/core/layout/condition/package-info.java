/**
 * The language of conditions and of length arithmetic: its words, its parser and its comparisons.
 */
@Internal
@NullMarked
package io.sparkebcdic.core.layout.condition;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
