package io.sparkebcdic.core.check;

import io.sparkebcdic.core.sample.Candidate;
import java.util.Optional;

/**
 * Knows one symptom of a file that does not fit its options. A check may refuse a file only on
 * evidence that fewer than one right file in 5,000 has, as {@code FalseAlarmsTest} measures.
 */
interface Check {
  Optional<Finding> find(Candidate reading);
}
