package io.sparkebcdic.core.encode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.field.FieldCodec;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.field.Values;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.layout.Layout;
import io.sparkebcdic.core.layout.cursor.RecordCursor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes a record agree with every overlay of its bytes that the row gives, or refuses it. An
 * overlay need not show all its bytes, as trimmed text does not, so the others may add what it
 * leaves open.
 */
final class Overlays {
  /** A value that a field at this index must read back as. */
  private record Claim(Item field, int at, @Nullable Object value, Item overlay) {}

  private final RecordCursor cursor;
  private final List<Claim> claims = new ArrayList<>();
  private final Values scratch = new Values();
  private final BitSet holdsOverlays = new BitSet();

  Overlays(Layout layout, RecordCursor cursor) {
    this.cursor = cursor;
    layout.items().stream()
        .filter(item -> item.overlays().size() > 1)
        .forEach(
            overlay -> {
              for (Item above = overlay; above != null; above = above.parent()) {
                holdsOverlays.set(above.id());
              }
            });
  }

  /** Returns the index that the overlays' values reach to. */
  int reconcile(Item record, RecordValues values) {
    claims.clear();
    gather(record, values, null);
    int end = 0;
    for (Claim claim : claims) {
      FieldCodec codec = requireNonNull(claim.field().codec());
      if (claim.value() != null) {
        boolean isMet = isMet(claim);
        if (!isMet) {
          RecordEncoder.explaining(
              claim.field(),
              () -> codec.write(requireNonNull(claim.value()), cursor.data(), claim.at()));
        }
        end =
            isMet && codec.type().kind() == ValueType.Kind.STRING
                ? end
                : Math.max(end, claim.at() + codec.length());
      }
    }
    claims.stream()
        .filter(claim -> !isMet(claim))
        .findFirst()
        .ifPresent(
            claim -> {
              throw disagreement(claim);
            });
    return end;
  }

  /**
   * The overlay is the outermost one, on the way here, that shares its bytes with another given
   * one.
   */
  private void gather(Item item, RecordValues values, @Nullable Item overlay) {
    if (item.codec() == null) {
      for (Item child : item.children()) {
        if ((overlay != null || holdsOverlays.get(child.id()))
            && child.part() == item.part()
            && isShown(child, values)) {
          boolean shares =
              overlay == null
                  && child.overlays().stream()
                      .anyMatch(other -> !other.equals(child) && isShown(other, values));
          visit(child, values, shares ? child : overlay);
        }
      }
    } else if (overlay != null
        && !item.isMeasured()
        && (values.get(item) != null || values.isGivenNull(item))) {
      Claim claim = new Claim(item, cursor.locateValue(item), values.get(item), overlay);
      // An array's size outranks its counter's column, and the other claims were placed by it.
      if (!item.isCounter() || isMet(claim)) {
        claims.add(claim);
      }
    }
  }

  private boolean isShown(Item item, RecordValues values) {
    return values.isGiven(item)
        && cursor.locate(item) != RecordCursor.UNKNOWN
        && cursor.passes(item.guard());
  }

  private void visit(Item item, RecordValues values, @Nullable Item overlay) {
    if (!item.isArray()) {
      gather(item, values, overlay);
    } else if (values.get(item) != null) {
      List<RecordValues> entries = values.entries(item, 0);
      cursor.forEachEntry(
          item,
          entry -> {
            if (entry < entries.size()) {
              gather(item, entries.get(entry), overlay);
            }
          });
    }
  }

  private boolean isMet(Claim claim) {
    FieldCodec codec = requireNonNull(claim.field().codec());
    Object found = read(codec, cursor.data(), claim.at());
    Object value = claim.value();
    if (value == null) {
      // Blanks and zeros give nothing away, and another overlay may have had to write them.
      return found == null
          || found.equals("")
          || (found instanceof BigDecimal number && number.signum() == 0);
    }
    if (value instanceof byte[] text
        && codec.type().kind() == ValueType.Kind.STRING
        && new String(text, UTF_8).equals(Objects.requireNonNullElse(found, ""))) {
      return true;
    }
    byte[] alone = new byte[codec.length()];
    RecordEncoder.explaining(claim.field(), () -> codec.write(value, alone, 0));
    return Objects.deepEquals(found, read(codec, alone, 0));
  }

  private @Nullable Object read(FieldCodec codec, byte[] data, int at) {
    scratch.reset(1, false);
    codec.readOne(data, at, data.length, scratch, 0);
    return scratch.boxed(0, codec.type());
  }

  private EbcdicException disagreement(Claim claim) {
    int end = claim.at() + claim.field().length();
    List<Claim> activeOverlays =
        claims.stream()
            .filter(
                other ->
                    !other.field().equals(claim.field())
                        && other.at() < end
                        && claim.at() < other.at() + other.field().length())
            .toList();
    Claim rival =
        activeOverlays.stream()
            .filter(
                other -> other.value() != null && !Objects.equals(other.overlay(), claim.overlay()))
            .findFirst()
            .orElse(activeOverlays.isEmpty() ? claim : activeOverlays.get(0));
    return new EbcdicException(
        "Cannot write "
            + claim.overlay()
            + " and "
            + rival.overlay()
            + ": they redefine the same bytes, and they disagree at "
            + claim.field()
            + ". Drop the one that you did not change, or make it null.");
  }
}
