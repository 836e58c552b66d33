/** Decoded rows, a column at a time, in a form that belongs to no engine. */
@Internal
@NullMarked
package io.sparkebcdic.core.batch;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
