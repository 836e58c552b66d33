package io.sparkebcdic.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import io.sparkebcdic.core.batch.Batch;
import io.sparkebcdic.core.batch.BatchWriter;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Shape;
import io.sparkebcdic.core.batch.Vector;
import io.sparkebcdic.core.field.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;

/** A JSON object on a line for each row. Null fields are left out, and bytes are in Base64. */
public final class JsonLines implements BatchWriter {
  private final List<Field> columns;
  private final OutputStream out;

  public JsonLines(List<Field> columns, OutputStream out) {
    this.columns = columns;
    this.out = out;
  }

  @Override
  public void write(Batch batch) throws IOException {
    StringWriter text = new StringWriter();
    for (int row = 0; row < batch.size(); row++) {
      writeObject(new JsonWriter(text), columns, batch.vectors(), row);
      text.write('\n');
    }
    out.write(text.toString().getBytes(UTF_8));
  }

  private static void writeObject(
      JsonWriter json, List<Field> fields, List<Vector> vectors, int slot) throws IOException {
    json.beginObject();
    for (int i = 0; i < fields.size(); i++) {
      if (!vectors.get(i).values().nulls[slot]) {
        write(json.name(fields.get(i).name()), fields.get(i), vectors.get(i), slot);
      }
    }
    json.endObject();
  }

  private static void write(JsonWriter json, Field field, Vector vector, int slot)
      throws IOException {
    Values values = vector.values();
    if (values.nulls[slot]) {
      json.nullValue();
    } else if (field.shape() == Shape.STRUCT) {
      writeObject(json, field.children(), vector.children(), slot);
    } else if (field.shape() == Shape.ARRAY) {
      json.beginArray();
      for (int i = 0; i < values.length(slot); i++) {
        write(json, field.element(), vector.element(), values.start(slot) + i);
      }
      json.endArray();
    } else {
      writeValue(json, requireNonNull(vector.boxed(slot)));
    }
  }

  private static void writeValue(JsonWriter json, Object value) throws IOException {
    if (value instanceof BigDecimal
        || value instanceof Boolean
        || (value instanceof Double real && Double.isFinite(real))) {
      json.jsonValue(value.toString());
    } else {
      json.value(
          value instanceof byte[] bytes
              ? Base64.getEncoder().encodeToString(bytes)
              : ValueText.inFile(value));
    }
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
