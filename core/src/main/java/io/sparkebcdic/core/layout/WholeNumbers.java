package io.sparkebcdic.core.layout;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Counts and lengths, which a field may hold as a number or spell in digits. */
public final class WholeNumbers {
  /** Stands for a field that has no such value. */
  public static final long NONE = Long.MIN_VALUE;

  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  private WholeNumbers() {}

  public static void require(Item field) {
    FieldCodec codec = field.storedCodec();
    if (codec == null
        || !(codec.type().isInteger() || codec.type().kind() == ValueType.Kind.STRING)) {
      throw new EbcdicException(field + " is not a whole number");
    }
  }

  /** The number that a field holds or spells, or {@link #NONE}. */
  public static long of(Item field, @Nullable Values value) {
    if (value == null || requireNonNull(field.storedCodec()).type().isInteger()) {
      return value == null || value.isWide(0) ? NONE : value.longs[0];
    }
    String digits = value.text(0).strip();
    return DIGITS.matcher(digits).matches() ? Long.parseLong(digits) : NONE;
  }
}
