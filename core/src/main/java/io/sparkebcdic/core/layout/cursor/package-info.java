/**
 * Follows a layout through one record: where its items lie, its type, its length and its totals.
 */
@Internal
@NullMarked
package io.sparkebcdic.core.layout.cursor;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
