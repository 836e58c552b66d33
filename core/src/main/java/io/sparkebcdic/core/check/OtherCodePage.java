package io.sparkebcdic.core.check;

import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.codepage.CodePage;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.codepage.SingleBytePage;
import io.sparkebcdic.core.field.FieldFormat;
import io.sparkebcdic.core.guess.PageDetector;
import io.sparkebcdic.core.layout.Item;
import io.sparkebcdic.core.sample.Candidate;
import io.sparkebcdic.core.sample.FieldValue;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text is mostly odd letters in its code page, and is like writing in another. */
final class OtherCodePage implements Check {
  private static final int SHORTEST_FIELD = 5;
  private static final int FEWEST_BYTES = 16;
  private static final int MOST_BYTES = 256;

  /** A field that starts with this much plain text is not looked at further. */
  private static final int PLAIN_BYTES = 48;

  /** By how much the other page's score must be ahead. */
  private static final double LEAD = 0.15;

  /** Files of one read mostly share their page, and trying one is far quicker than trying all. */
  private @Nullable String lastFound;

  @Override
  public Optional<Finding> find(Candidate reading) {
    for (Item field : reading.layout().items()) {
      CodePage page = field.codec() == null ? null : FieldFormat.textPage(field.codec());
      if (page instanceof SingleBytePage singles
          && page.family() == CodePage.Family.EBCDIC
          && field.length() >= SHORTEST_FIELD
          && !field.isVarchar()) {
        byte[] text = nationalText(reading, field, singles);
        if (text.length >= FEWEST_BYTES) {
          return likelier(text, page).map(other -> findingOf(reading, field, page, other));
        }
      }
    }
    return Optional.empty();
  }

  /** The field's first values, if they are text of which a third is not ASCII; otherwise none. */
  private static byte[] nationalText(Candidate reading, Item field, SingleBytePage page) {
    ByteSink text = new ByteSink(0);
    int national = 0;
    for (Iterator<FieldValue> values = reading.errors().valuesOf(field).iterator();
        values.hasNext() && text.size < MOST_BYTES; ) {
      byte[] bytes = values.next().toArray();
      int length = bytes.length;
      while (length > 0 && (bytes[length - 1] & ~0x40) == 0) {
        length--;
      }
      for (int at = 0; at < length; at++) {
        int code = bytes[at] & 0xFF;
        if (code == 0xFF || (code < 0x40 && (code & 0xFE) != 0x0E)) {
          return new byte[0];
        }
        national += page.codePoint(code) >= 0x80 || code < 0x40 ? 1 : 0;
        text.add(code);
      }
      text.add(0x40);
      if (national == 0 && text.size >= PLAIN_BYTES) {
        break;
      }
    }
    return 3 * national >= text.size ? text.toArray() : new byte[0];
  }

  private Optional<String> likelier(byte[] text, CodePage own) {
    if (lastFound == null
        || PageDetector.score(text, CodePages.named(lastFound))
            <= Math.max(PageDetector.LIKE_WRITING, PageDetector.score(text, own) + LEAD)) {
      lastFound = PageDetector.likelier(text, own, LEAD).orElse(null);
    }
    return Optional.ofNullable(lastFound);
  }

  private static Finding findingOf(Candidate reading, Item field, CodePage own, String other) {
    return Finding.of(
            Finding.Severity.REMARK,
            "the text of "
                + field
                + " is read in code page "
                + own
                + ", and is likelier in "
                + other
                + ". "
                + Evidence.of(reading.errors().valuesOf(field).findFirst().orElseThrow()))
        .advising("Look at its values, and set codePage if they are wrong.");
  }
}
