package dev.glint.sql;

import dev.glint.encoder.SingleColumn;
import dev.glint.encoder.StructCodec;
import dev.glint.encoder.ValueCodec;
import dev.glint.rdd.function.MapFunction;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.StructType;
import dev.glint.typed.MapObjects;
import dev.glint.typed.ObjectLayout;
import dev.glint.typed.ObjectStep;
import dev.glint.types.Kind;
import java.util.List;

/**
 * The one kind of encoder.
 *
 * @param classes that of its objects, and then those of a tuple's elements
 */
record CodecEncoder<T>(ValueCodec<T> codec, List<Class<?>> classes) implements Encoder<T> {
  CodecEncoder(ValueCodec<T> codec, Class<?> javaClass) {
    this(codec, List.of(javaClass));
  }

  static <T> CodecEncoder<T> of(Encoder<T> encoder) {
    return (CodecEncoder<T>) encoder;
  }

  Class<?> javaClass() {
    return classes.get(0);
  }

  /** What this encoder reads from columns of a schema. */
  ObjectLayout layout(StructType columns) {
    return ObjectLayout.of(classes, schema(), columns);
  }

  /**
   * How a lambda's results are written. A row that goes straight to the next lambda gets its
   * schema; rows and collections inside it get their usual classes only by being encoded.
   */
  MapObjects.Output output() {
    StructType schema = schema();
    if (!classes.contains(Row.class)) {
      return new MapObjects.Output(rows(), layout(schema), List.of());
    }
    boolean isPlain =
        javaClass() == Row.class
            && Schemas.types(schema).stream().noneMatch(type -> Kind.of(type).isNested());
    @SuppressWarnings("NullAway") // A lambda may give null, and the next may drop it.
    MapFunction<Row, Row> named = row -> ArrayRow.withSchema(row, schema);
    return new MapObjects.Output(
        rows(),
        isPlain ? layout(schema) : null,
        List.of(new ObjectStep(ObjectStep.Kind.MAP, "", named)));
  }

  /** The codec of whole rows. */
  StructCodec<T> rows() {
    return SingleColumn.orFields(codec);
  }

  /** Whether an object is one column, rather than a column for each field. */
  boolean isFlat() {
    return !(codec instanceof StructCodec<T>);
  }

  @Override
  public StructType schema() {
    return rows().type();
  }

  @Override
  public String toString() {
    return "Encoder[" + schema().catalogString() + "]";
  }
}
