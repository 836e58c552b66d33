/** Compares records field by field, files record by record, and the versions of a layout. */
@Internal
@NullMarked
package io.sparkebcdic.core.diff;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
