package dev.glint.encoder;

import dev.glint.error.DatasetErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The codec of anything that has fields: a row, a tuple, a bean or a record. */
public final class ObjectCodec<T> implements StructCodec<T> {
  private static final long serialVersionUID = 1;

  private final ObjectShape<T> shape;
  private final StructType declared;
  private final StructType type;
  private final ValueCodec<Object>[] codecs;
  private final int[] positions;
  private final boolean[] required;

  /** {@code codecs} has one for each field of {@code type}. */
  public ObjectCodec(ObjectShape<T> shape, StructType type, List<ValueCodec<?>> codecs) {
    this(shape, type, type, codecs, IntStream.range(0, codecs.size()).toArray());
  }

  @SuppressWarnings("unchecked") // Each field's codec takes what the shape gives for that field.
  private ObjectCodec(
      ObjectShape<T> shape,
      StructType declared,
      StructType type,
      List<ValueCodec<?>> codecs,
      int[] positions) {
    this.shape = shape;
    this.declared = declared;
    this.type = type;
    this.codecs = (ValueCodec<Object>[]) codecs.toArray(new ValueCodec<?>[0]);
    this.positions = positions;
    this.required = new boolean[positions.length];
    for (int i = 0; i < required.length; i++) {
      required[i] = !declared.apply(i).nullable();
    }
  }

  /** A codec whose schema follows from its fields' codecs. */
  public static <T> ObjectCodec<T> of(
      ObjectShape<T> shape, List<String> names, List<ValueCodec<?>> codecs) {
    List<StructField> fields = new ArrayList<>();
    for (ValueCodec<?> codec : codecs) {
      fields.add(new StructField(names.get(fields.size()), codec.type(), codec.nullable()));
    }
    return new ObjectCodec<>(shape, Schemas.of(fields), codecs);
  }

  @Override
  public StructType type() {
    return type;
  }

  @Override
  public T readFields(Vector[] fields, int row) {
    @Nullable Object[] values = new Object[codecs.length];
    for (int i = 0; i < values.length; i++) {
      if (positions[i] == UNREAD) {
        continue;
      }
      Object value = codecs[i].readOrNull(fields[positions[i]], row);
      if (value == null && !codecs[i].nullable()) {
        throw DatasetErrors.nullInField(nameOf(i));
      }
      values[i] = value;
    }
    return shape.create(values);
  }

  @Override
  public ObjectDecoder<T> newDecoder() {
    FieldReader[] fields = new FieldReader[codecs.length];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = new FieldReader(codecs[i], codecs[i].nullable() ? null : nameOf(i));
    }
    return new ObjectDecoder<>(shape, fields, positions);
  }

  @Override
  public ObjectEncoder<T> newEncoder(Arena arena) {
    return new ObjectEncoder<>(
        shape, declared, codecs, field -> required[field] ? nameOf(field) : null, arena);
  }

  @Override
  public void writeFields(T value, FlatVector[] fields) {
    shape.check(value, declared);
    for (int i = 0; i < codecs.length; i++) {
      Object field = shape.get(value, i);
      if (field == null && required[i]) {
        throw DatasetErrors.nullInField(nameOf(i));
      }
      codecs[i].writeOrNull(field, fields[i]);
    }
  }

  @Override
  public int[] positionsIn(StructType actual, String path, boolean caseSensitive) {
    if (!shape.matchesByName() && actual.size() != codecs.length) {
      throw DatasetErrors.fieldCount(path, actual.catalogString(), codecs.length);
    }
    return IntStream.range(0, codecs.length)
        .map(
            i ->
                !shape.needs(i)
                    ? UNREAD
                    : shape.matchesByName()
                        ? find(actual, declared.apply(i).name(), path, caseSensitive)
                        : i)
        .toArray();
  }

  @Override
  public StructCodec<T> fit(DataType actual, String path, boolean caseSensitive) {
    if (Kind.of(actual) == Kind.NULL) {
      return this;
    }
    if (!(actual instanceof StructType struct)) {
      throw DatasetErrors.cannotUpCast(path, actual.sql(), declared.sql());
    }
    int[] found = positionsIn(struct, path, caseSensitive);
    List<StructField> fields = new ArrayList<>(struct.toList());
    List<ValueCodec<?>> fitted = new ArrayList<>();
    for (int i = 0; i < found.length; i++) {
      if (found[i] == UNREAD) {
        fitted.add(codecs[i]);
        continue;
      }
      StructField field = struct.apply(found[i]);
      fitted.add(codecs[i].fit(field.dataType(), below(path, field.name()), caseSensitive));
      fields.set(found[i], new StructField(field.name(), fitted.get(i).type(), field.nullable()));
    }
    return new ObjectCodec<>(shape, declared, Schemas.of(fields), fitted, found);
  }

  static String below(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  private int find(StructType actual, String name, String path, boolean caseSensitive) {
    int[] matches =
        IntStream.range(0, actual.size())
            .filter(
                i ->
                    caseSensitive
                        ? actual.apply(i).name().equals(name)
                        : actual.apply(i).name().equalsIgnoreCase(name))
            .toArray();
    if (matches.length == 0) {
      throw DatasetErrors.missingField(
          below(path, name), shape.name(), List.of(actual.fieldNames()));
    } else if (matches.length > 1) {
      throw DatasetErrors.ambiguousField(below(path, name), shape.name());
    }
    return matches[0];
  }

  private String nameOf(int field) {
    return shape.name() + "." + declared.apply(field).name();
  }
}
