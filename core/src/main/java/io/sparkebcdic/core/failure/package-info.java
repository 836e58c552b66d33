/**
 * The three ways in which reading fails. Each has a type of its own, because each may be passed
 * over by a different option: damage by {@code ignoreCorruptFiles}, a bad value by {@code mode},
 * and wrong options by none.
 */
@Internal
@NullMarked
package io.sparkebcdic.core.failure;

import io.sparkebcdic.core.Internal;
import org.jspecify.annotations.NullMarked;
