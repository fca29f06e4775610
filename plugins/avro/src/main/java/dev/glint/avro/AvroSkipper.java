package dev.glint.avro;

import dev.glint.formats.file.Unreadable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;

/** Steps over the values of a schema, which may be recursive. */
final class AvroSkipper {
  private static final int MAX_DEPTH = 1000;

  /** Records of empty records could otherwise take exponential time for no bytes. */
  private boolean takesBytes = true;

  private final Schema.Type type;
  private final int size;
  private final AvroSkipper[] parts;

  private AvroSkipper(Schema schema, Map<Schema, AvroSkipper> known) {
    List<Schema> inner = AvroSchemas.parts(schema);
    this.type = schema.getType();
    this.size = type == Schema.Type.FIXED ? schema.getFixedSize() : 0;
    this.parts = new AvroSkipper[inner.size()];
    known.put(schema, this);
    boolean any =
        type != Schema.Type.RECORD
            && type != Schema.Type.NULL
            && (type != Schema.Type.FIXED || size > 0);
    for (int i = 0; i < parts.length; i++) {
      AvroSkipper part = known.get(inner.get(i));
      parts[i] = part != null ? part : new AvroSkipper(inner.get(i), known);
      any |= parts[i].takesBytes;
    }
    takesBytes = any;
  }

  static AvroSkipper of(Schema schema) {
    return new AvroSkipper(schema, new IdentityHashMap<>());
  }

  void skip(AvroInput in) {
    skip(in, 0);
  }

  private void skip(AvroInput in, int depth) {
    switch (type) {
      case NULL -> {}
      case BOOLEAN -> in.bytes.take(1);
      case INT, LONG, ENUM -> in.takeLong();
      case FLOAT -> in.bytes.take(4);
      case DOUBLE -> in.bytes.take(8);
      case FIXED -> in.bytes.take(size);
      case STRING, BYTES -> in.bytes.take(in.takeLong());
      case UNION -> parts[in.takeIndex(parts.length)].skip(in, depth);
      case RECORD, ARRAY, MAP -> skipNested(in, depth + 1);
    }
  }

  private void skipNested(AvroInput in, int depth) {
    Unreadable.unless(depth <= MAX_DEPTH, "a value is nested more than 1,000 deep");
    if (type == Schema.Type.RECORD) {
      for (int i = 0; takesBytes && i < parts.length; i++) {
        parts[i].skip(in, depth);
      }
      return;
    }
    for (long items = in.takeItems(); items > 0; items = in.takeItems()) {
      for (; items > 0; items--) {
        if (type == Schema.Type.MAP) {
          in.bytes.take(in.takeLong());
        }
        parts[0].skip(in, depth);
      }
    }
  }
}
