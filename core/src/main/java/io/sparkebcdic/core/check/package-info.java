/** The checks that can refuse a file or warn of it. Each knows one symptom. */
@Internal
@NullMarked
package io.sparkebcdic.core.check;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
