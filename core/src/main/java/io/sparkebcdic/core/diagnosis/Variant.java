package io.sparkebcdic.core.diagnosis;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.framing.Framing;
import io.sparkebcdic.core.framing.Framings;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.options.RecordFormat;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's options with some changes, and all that follows from options alone. Each is worked out
 * once for all the files of a task. One thread may use it.
 */
final class Variant {
  /** Files of many sizes suggest many lengths. */
  private static final int MOST_REMEMBERED = 256;

  /** Options that move records and their ends, and leave the layout as it is bound. */
  private static final Set<String> FRAMING_OPTIONS =
      Stream.of(
              Option.RECORD_FORMAT,
              Option.BLOCK_DESCRIPTORS,
              Option.LENGTH_PREFIX,
              Option.LENGTH_ADJUSTMENT,
              Option.RECORD_LENGTH,
              Option.LINE_END,
              Option.FILE_START_OFFSET,
              Option.FILE_END_OFFSET,
              Option.RECORD_START_OFFSET,
              Option.DESCRIPTOR_IN_LAYOUT,
              Option.HEADER,
              Option.TRAILER)
          .map(Option::toString)
          .collect(Collectors.toSet());

  final Options options;
  final Map<String, String> asMap;

  /** The options that decide what values a record's bytes are. */
  final Map<String, String> valueOptions;

  final Misfit misfit;

  /** Null where the options leave it open. */
  final @Nullable Framing framing;

  private final RecordSpec spec;
  private final Map<Object, Misfit> misfits;
  private final Map<List<Object>, Optional<Variant>> remembered;

  /** The options as they were given. */
  Variant(RecordSpec spec) {
    this(spec, new HashMap<>(), new HashMap<>());
  }

  private Variant(
      RecordSpec spec,
      Map<Object, Misfit> misfits,
      Map<List<Object>, Optional<Variant>> remembered) {
    this.spec = spec;
    this.misfits = misfits;
    this.remembered = remembered;
    options = spec.options();
    asMap = options.toMap();
    valueOptions = new HashMap<>(asMap);
    valueOptions.keySet().removeAll(FRAMING_OPTIONS);
    valueOptions.put(Option.CODE_PAGE.toString(), options.codePage().name());
    misfit =
        misfits.computeIfAbsent(
            List.of(
                options.records().format() == RecordFormat.IMS,
                valueOptions,
                Objects.toString(options.records().lengthRule(), "")),
            binding -> new Misfit(spec.layout(), spec.options()));
    Framings.requireReadable(options, misfit.layout);
    framing = Framings.named(options, misfit.layout);
  }

  /** Nothing, where the options or the layout are then refused. */
  Optional<Variant> with(Map<String, String> changes) {
    if (remembered.size() >= MOST_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(
        List.of(this, changes),
        key -> {
          try {
            return Optional.of(new Variant(spec.with(options.with(changes)), misfits, remembered));
          } catch (EbcdicException impossible) {
            return Optional.empty();
          }
        });
  }
}
