/** Batches as Arrow's IPC messages, and the process that serves them to Python. */
@Internal
@NullMarked
package io.sparkebcdic.arrow;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
