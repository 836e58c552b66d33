package io.sparkebcdic.core.function;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.options.Option;
import io.sparkebcdic.core.spec.RecordSpec;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a call before any row. It travels to executors, where the function is bound
 * again.
 *
 * @param struct the type of the first argument, if that is a struct
 */
public record Constants(
    @Nullable String picture, @Nullable RecordSpec spec, @Nullable GivenType struct)
    implements Serializable {
  public static final Constants NONE = new Constants(null, null, null);

  /** An empty copybook leaves the layout to the options {@code copybook} or {@code columns}. */
  public static Map<String, String> withCopybook(Map<String, String> options, String copybook) {
    Map<String, String> all = new HashMap<>(options);
    if (!copybook.isBlank()) {
      all.put(Option.COPYBOOK_CONTENTS.toString(), copybook);
    }
    return all;
  }

  RecordSpec layout() {
    return requireNonNull(spec);
  }
}
