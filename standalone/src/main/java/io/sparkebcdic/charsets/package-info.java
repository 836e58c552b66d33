/**
 * The full JDK's charsets, for a trimmed runtime that lacks some. The build records their tables.
 */
@Internal
@NullMarked
package io.sparkebcdic.charsets;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
