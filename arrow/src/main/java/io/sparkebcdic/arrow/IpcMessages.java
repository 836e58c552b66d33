package io.sparkebcdic.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import io.sparkebcdic.core.ByteSink;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.Shape;
import io.sparkebcdic.core.field.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.TimeUnit;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/** The metadata of Arrow's IPC format. Each result is a whole message, but for any body. */
final class IpcMessages {
  private static final int CONTINUATION = -1;
  private static final int DECIMAL_BITS = 128;

  private final FlatBufferBuilder out = new FlatBufferBuilder();

  private IpcMessages() {}

  static ByteSink schema(List<Field> columns) {
    IpcMessages message = new IpcMessages();
    FlatBufferBuilder out = message.out;
    int fields =
        Schema.createFieldsVector(out, columns.stream().mapToInt(message::field).toArray());
    ByteSink bytes = new ByteSink(0);
    bytes.add(
        message.finish(
            MessageHeader.Schema, Schema.createSchema(out, Endianness.Little, fields, 0, 0), 0));
    return bytes;
  }

  /** The columns are those of the schema, each followed by those inside it. */
  static byte[] batch(List<ArrowColumn> columns) {
    IpcMessages message = new IpcMessages();
    FlatBufferBuilder out = message.out;
    // A flatbuffer is built from its end.
    RecordBatch.startNodesVector(out, columns.size());
    for (int i = columns.size() - 1; i >= 0; i--) {
      FieldNode.createFieldNode(out, columns.get(i).length(), columns.get(i).nullCount());
    }
    int nodes = out.endVector();
    List<ByteSink> buffers = columns.stream().flatMap(column -> column.buffers().stream()).toList();
    long body = buffers.stream().mapToLong(buffer -> padded(buffer.size)).sum();
    RecordBatch.startBuffersVector(out, buffers.size());
    long offset = body;
    for (int i = buffers.size() - 1; i >= 0; i--) {
      offset -= padded(buffers.get(i).size);
      Buffer.createBuffer(out, offset, buffers.get(i).size);
    }
    return message.finish(
        MessageHeader.RecordBatch,
        RecordBatch.createRecordBatch(out, columns.get(0).length(), nodes, out.endVector(), 0, 0),
        body);
  }

  /**
   * Arrow asks for a multiple of 8, but readers in Rust take decimals without a copy only at 16.
   */
  static int padded(int bytes) {
    return (bytes + 15) & -16;
  }

  private byte[] finish(byte kind, int header, long body) {
    out.finish(Message.createMessage(out, MetadataVersion.V5, kind, header, body, 0));
    ByteBuffer metadata = out.dataBuffer();
    int size = padded(2 * Integer.BYTES + metadata.remaining());
    return ByteBuffer.allocate(size)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(CONTINUATION)
        .putInt(size - 2 * Integer.BYTES)
        .put(metadata)
        .array();
  }

  private int field(Field field) {
    // The element has the name that Spark and Parquet give it.
    List<Field> inner =
        field.shape() != Shape.ARRAY
            ? field.children()
            : List.of(
                new Field(
                    "element",
                    field.element().shape(),
                    field.element().type(),
                    field.element().children(),
                    Map.of()));
    int children = out.createVectorOfTables(inner.stream().mapToInt(this::field).toArray());
    int metadata =
        out.createVectorOfTables(
            field.metadata().entrySet().stream()
                .mapToInt(
                    entry ->
                        KeyValue.createKeyValue(
                            out,
                            out.createString(entry.getKey()),
                            out.createString(entry.getValue().toString())))
                .toArray());
    int name = out.createString(field.name());
    TypeTable type =
        switch (field.shape()) {
          case VALUE -> typeOf(field.valueType());
          case STRUCT -> plain(Type.Struct_);
          case ARRAY -> plain(Type.List);
        };
    return org.apache.arrow.flatbuf.Field.createField(
        out, name, true, type.kind(), type.offset(), 0, children, metadata);
  }

  private record TypeTable(byte kind, int offset) {}

  private TypeTable typeOf(ValueType type) {
    return switch (type.kind()) {
      case INT -> new TypeTable(Type.Int, Int.createInt(out, Integer.SIZE, true));
      case LONG -> new TypeTable(Type.Int, Int.createInt(out, Long.SIZE, true));
      case DECIMAL ->
          new TypeTable(
              Type.Decimal,
              Decimal.createDecimal(out, type.precision(), type.scale(), DECIMAL_BITS));
      case DOUBLE ->
          new TypeTable(
              Type.FloatingPoint, FloatingPoint.createFloatingPoint(out, Precision.DOUBLE));
      case STRING -> plain(Type.Utf8);
      case BINARY -> plain(Type.Binary);
      case BOOLEAN -> plain(Type.Bool);
      case DATE -> new TypeTable(Type.Date, Date.createDate(out, DateUnit.DAY));
      case TIMESTAMP ->
          new TypeTable(
              Type.Timestamp,
              Timestamp.createTimestamp(out, TimeUnit.MICROSECOND, out.createString("UTC")));
      case TIMESTAMP_NTZ ->
          new TypeTable(Type.Timestamp, Timestamp.createTimestamp(out, TimeUnit.MICROSECOND, 0));
    };
  }

  /** A type that has no parameters. */
  private TypeTable plain(byte kind) {
    out.startTable(0);
    return new TypeTable(kind, out.endTable());
  }
}
