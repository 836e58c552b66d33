package io.sparkebcdic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.framing.SavedRecord;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** The file of {@code --bad-records}. */
final class BadRecordFile implements Closeable {
  private static final String STAGED = "records";

  private final Output output;
  private final long most;
  private final OutputStream out;
  private long count;

  BadRecordFile(Output output, long most) throws IOException {
    this.output = output;
    this.most = most;
    out = new BufferedOutputStream(output.create(STAGED));
  }

  /** One record too many fails the run. */
  void add(List<SavedRecord> records) {
    for (SavedRecord record : records) {
      output.writing(() -> out.write(record.line().getBytes(UTF_8)));
      if (++count > most) {
        throw new EbcdicException(
            "More than "
                + most
                + " records are bad, so nothing was converted. "
                + saveSoFar()
                + " Check the layout, or raise --max-bad.");
      }
    }
  }

  /** Saves the records to show why the run failed, but never over those of an earlier run. */
  private String saveSoFar() {
    if (output.exists()) {
      return output.name() + " is unchanged. To see the records, give --bad-records a new name.";
    }
    commit();
    return "The first " + count + " are in " + output.name() + ".";
  }

  void commit() {
    output.writing(
        () -> {
          out.close();
          output.commitFile(STAGED);
        });
  }

  String summary() {
    return String.format(Locale.ROOT, "Saved %,d bad records in %s.", count, output.name());
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
