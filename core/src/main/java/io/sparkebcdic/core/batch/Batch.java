package io.sparkebcdic.core.batch;

import java.util.List;

/**
 * Some rows, with a vector for each column. They are good until their reader is next called, as it
 * fills the same vectors again.
 */
public record Batch(List<Vector> vectors, int size) {}
