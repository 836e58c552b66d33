/**
 * Writes batches as Parquet, with no Hadoop. The library writes the file around the pages' values.
 */
@Internal
@NullMarked
package io.sparkebcdic.parquet;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
