/** Finds which of many layouts describes each of many files. */
@Internal
@NullMarked
package io.sparkebcdic.core.match;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
