package io.sparkebcdic.core.layout;

import org.jspecify.annotations.Nullable;

/**
 * A field of the header or trailer that holds a total.
 *
 * @param summed null for a count, to which the addend is added
 */
public record Control(Item field, String rule, @Nullable Item summed, long addend) {}
