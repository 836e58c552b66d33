/** Finds what the comments of a layout say of each item. */
@Internal
@NullMarked
package io.sparkebcdic.core.layout.comment;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
