/** Predicates on decoded values, and the loops that test them. */
@Internal
@NullMarked
package io.sparkebcdic.core.filter;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
