package io.sparkebcdic.datasource.read;

import io.sparkebcdic.core.read.ReadCounts;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** The counts in Spark's UI. Spark makes each class by its name, so each is public. */
public final class Metrics {
  private Metrics() {}

  /** A sum that is named after its description. */
  abstract static class Sum extends CustomSumMetric {
    private final String description;
    private final String name;

    Sum(String description) {
      this.description = description;
      name = description.replace(' ', '_');
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String description() {
      return description;
    }

    CustomTaskMetric of(long total) {
      return new Total(name(), total);
    }
  }

  private record Total(String name, long value) implements CustomTaskMetric {}

  /** Bytes read, samples and overlaps between splits included. */
  public static final class BytesRead extends Sum {
    public BytesRead() {
      super("bytes read");
    }
  }

  /** Records read, before any filter. */
  public static final class RecordsRead extends Sum {
    public RecordsRead() {
      super("records read");
    }
  }

  /** Bad values among those that were decoded. */
  public static final class BadValues extends Sum {
    public BadValues() {
      super("bad values");
    }
  }

  /** Records that DROPMALFORMED left out. */
  public static final class DroppedRecords extends Sum {
    public DroppedRecords() {
      super("dropped records");
    }
  }

  /** Records with bytes past the layout's end. */
  public static final class LongRecords extends Sum {
    public LongRecords() {
      super("records longer than their layout");
    }
  }

  /** Records for which no record type's condition holds, whatever became of them. */
  public static final class OtherRecords extends Sum {
    public OtherRecords() {
      super("records of no known type");
    }
  }

  /** What the checks of a file's sample found, and did not refuse it for. Each is in the log. */
  public static final class Warnings extends Sum {
    public Warnings() {
      super("warnings about files");
    }
  }

  private static final List<Sum> ALL =
      List.of(
          new BytesRead(),
          new RecordsRead(),
          new BadValues(),
          new DroppedRecords(),
          new LongRecords(),
          new OtherRecords(),
          new Warnings());

  static CustomMetric[] all() {
    return ALL.toArray(new CustomMetric[0]);
  }

  static CustomTaskMetric[] of(long bytes, ReadCounts counts) {
    long[] totals = {
      bytes,
      counts.records,
      counts.badValues,
      counts.droppedRecords,
      counts.longRecords,
      counts.otherRecords,
      counts.warnings
    };
    CustomTaskMetric[] metrics = new CustomTaskMetric[totals.length];
    Arrays.setAll(metrics, i -> ALL.get(i).of(totals[i]));
    return metrics;
  }
}
