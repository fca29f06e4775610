package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flat vector of structs: one vector a field, each with a row for every struct, NULL ones too
 * (what a field holds there is arbitrary). To append rows, append to every field and then call
 * {@link #endValues}.
 */
public final class StructVector extends FlatVector {
  private final FlatVector[] fields;

  public StructVector(StructType type, Arena arena) {
    super(type, arena);
    this.fields = new FlatVector[type.size()];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = FlatVector.of(type.apply(i).dataType(), arena);
    }
  }

  public int fieldCount() {
    return fields.length;
  }

  public FlatVector field(int index) {
    return fields[index];
  }

  /** Makes rows of the last {@code count} values appended to the fields. */
  public void endValues(int count) {
    size += count;
  }

  @Override
  public void reset() {
    super.reset();
    for (FlatVector field : fields) {
      field.reset();
    }
  }

  @Override
  public void truncate(int rows) {
    for (FlatVector field : fields) {
      field.truncate(rows);
    }
    super.truncate(rows);
  }

  @Override
  public long sizeInBytes() {
    long bytes = 0;
    for (FlatVector field : fields) {
      bytes += field.sizeInBytes();
    }
    return bytes;
  }

  @Override
  public long rangeBytes(int from, int to) {
    long bytes = 0;
    for (FlatVector field : fields) {
      bytes += field.rangeBytes(from, to);
    }
    return bytes;
  }

  @Override
  boolean hasFixedWidth() {
    return Arrays.stream(fields).allMatch(FlatVector::hasFixedWidth);
  }

  @Override
  public long maxRowBytes() {
    long bytes = 0;
    for (FlatVector field : fields) {
      bytes += field.maxRowBytes();
    }
    return bytes;
  }

  @Override
  void appendEmpty() {
    for (FlatVector field : fields) {
      field.appendNull();
    }
    size++;
  }

  @Override
  Object box(int row) {
    List<@Nullable Object> boxed = new ArrayList<>(fields.length);
    for (FlatVector field : fields) {
      boxed.add(field.get(row));
    }
    return boxed;
  }

  @Override
  void unbox(Object value) {
    List<?> values = (List<?>) value;
    for (int i = 0; i < fields.length; i++) {
      fields[i].append(values.get(i));
    }
    size++;
  }

  @Override
  void copyRange(FlatVector source, int from, int count) {
    for (int i = 0; i < fields.length; i++) {
      fields[i].appendRange(((StructVector) source).fields[i], from, count);
    }
    size += count;
  }

  @Override
  void copyRows(FlatVector source, int[] rows, int from, int count) {
    for (int i = 0; i < fields.length; i++) {
      fields[i].appendRows(((StructVector) source).fields[i], rows, from, count);
    }
    size += count;
  }
}
