/** Settles how a file is read, or says why it cannot be. */
@Internal
@NullMarked
package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
