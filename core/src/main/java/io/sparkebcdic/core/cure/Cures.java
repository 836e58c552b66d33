package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.check.Finding;
import io.sparkebcdic.core.sample.Candidate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a search found.
 *
 * @param fitting the readings that pass every check and are equally good; more than one is no cure
 * @param closest where none does, the changed reading that is better than the given one, if any
 * @param objections what the checks have against the closest
 */
public record Cures(
    List<Candidate> fitting, @Nullable Candidate closest, List<Finding> objections) {
  public static final Cures NONE = new Cures(List.of(), null, List.of());

  /** The options to add, if there is one cure and nothing speaks against it. */
  public Optional<Map<String, String>> options() {
    return fitting.size() == 1 && risk().isEmpty()
        ? Optional.of(fitting.get(0).changedOptions())
        : Optional.empty();
  }

  /** Why the user must decide on the best reading, though it passes every check; or nothing. */
  public Optional<String> risk() {
    return fitting.stream()
        .findFirst()
        .flatMap(best -> UnreadBytes.doubt(best).or(() -> OtherMachines.doubt(best)));
  }
}
