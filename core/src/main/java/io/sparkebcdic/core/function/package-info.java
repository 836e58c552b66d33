/** What each SQL function takes, gives and does, for any engine that calls it. */
@Internal
@NullMarked
package io.sparkebcdic.core.function;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
