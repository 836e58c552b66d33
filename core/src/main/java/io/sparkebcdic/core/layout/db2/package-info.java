/** Db2's own descriptions of an unload: LOAD statements, CREATE TABLE and DCLGEN. */
@Internal
@NullMarked
package io.sparkebcdic.core.layout.db2;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
