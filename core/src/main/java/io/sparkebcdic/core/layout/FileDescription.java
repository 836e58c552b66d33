package io.sparkebcdic.core.layout;

import java.util.List;

/**
 * A file of a COBOL program, by its FD.
 *
 * @param length of its longest record
 * @param described the length of its longest level 01, which RECORD CONTAINS may exceed
 * @param isVariable whether its records may be shorter
 * @param isRead whether the program reads it, and does not only write it
 * @param records the level 01s that describe it best, which may lie in working storage
 */
public record FileDescription(
    String name,
    int length,
    int described,
    boolean isVariable,
    boolean isRead,
    List<String> records) {}
