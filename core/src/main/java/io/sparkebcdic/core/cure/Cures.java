package io.sparkebcdic.core.cure;

import io.sparkebcdic.core.check.Finding;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.sample.Candidate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a search found.
 *
 * @param fitting the readings that no check refuses, and that are equally good; more than one is no
 *     cure
 * @param closest where none does, the changed reading that is better than the given one, if any
 * @param objections what the checks have against the closest, or warn of in the first that fits
 */
public record Cures(
    List<Candidate> fitting, @Nullable Candidate closest, List<Finding> objections) {
  public static final Cures NONE = new Cures(List.of(), null, List.of());

  /** Descriptors and line ends lead through the file, and only padding is cut off its end. */
  private static final Set<String> PROVED =
      Stream.of(
              Option.RECORD_FORMAT,
              Option.BLOCK_DESCRIPTORS,
              Option.LENGTH_PREFIX,
              Option.LENGTH_ADJUSTMENT,
              Option.LINE_END,
              Option.FILE_END_OFFSET)
          .map(Option::toString)
          .collect(Collectors.toSet());

  /** The options to add, if there is one cure and nothing speaks against it. */
  public Optional<Map<String, String>> options() {
    return fitting.size() == 1 && risk().isEmpty()
        ? Optional.of(fitting.get(0).changedOptions())
        : Optional.empty();
  }

  /** The keys of those options that the file's structure does not prove. */
  public Set<String> guesses() {
    return fitting.stream()
        .limit(1)
        .flatMap(
            cure -> cure.changedOptions().keySet().stream().filter(key -> !isProved(cure, key)))
        .collect(Collectors.toSet());
  }

  private static boolean isProved(Candidate cure, String key) {
    if (key.equals(Option.RECORD_LENGTH.toString())) {
      return cure.surplus() >= 0
          && cure.layout().isDescribed()
          && !cure.cut.hasDataFrom(cure.recordStart() + cure.layout().length());
    }
    return PROVED.contains(key);
  }

  /** Why the user must decide on the best reading, though it passes every check; or nothing. */
  public Optional<String> risk() {
    return fitting.stream()
        .findFirst()
        .flatMap(best -> UnreadBytes.doubt(best).or(() -> OtherMachines.doubt(best)));
  }
}
