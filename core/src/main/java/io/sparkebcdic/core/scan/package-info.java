/** The whole reader: a scan gives its schema, plans slices of files, and reads them as batches. */
@Internal
@NullMarked
package io.sparkebcdic.core.scan;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
