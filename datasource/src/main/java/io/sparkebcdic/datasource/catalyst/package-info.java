/** The rules that the session extension adds to Spark's analyzer and optimizer. */
@Internal
@NullMarked
package io.sparkebcdic.datasource.catalyst;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
