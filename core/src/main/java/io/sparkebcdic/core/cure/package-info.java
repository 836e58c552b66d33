/** The search for options that read a file which a check has objected to. It refuses nothing. */
@Internal
@NullMarked
package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
