/** Rows as text and files, spelt as Spark spells them. */
@Internal
@NullMarked
package io.sparkebcdic.cli.format;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
