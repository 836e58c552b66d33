package io.sparkebcdic.core.match;

import java.util.List;
import java.util.Map;

/**
 * A layout that reads a file.
 *
 * @param copybook its path, or several with commas between
 * @param tied whether it is one of several best, which the sample cannot tell apart
 * @param warnings sentences on what speaks against it
 */
record Match(String copybook, Map<String, String> options, boolean tied, List<String> warnings) {}
