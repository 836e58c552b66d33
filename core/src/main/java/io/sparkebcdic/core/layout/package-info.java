/** The record model: what the layout parsers declare, and the items that the options make of it. */
@Internal
@NullMarked
package io.sparkebcdic.core.layout;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
