package dev.glint.encoder;

import dev.glint.core.task.Unchecked;
import dev.glint.execution.vector.Vector;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes objects of the rows of one batch after another. For one thread. */
public final class ObjectDecoder<T> {
  static final int ROWS_BEFORE_ANALYSIS = 16_000;

  private final @Nullable ObjectShape<T> shape;
  private final int[] positions;
  private final FieldReader[] fields;

  /** The row that {@link #compiled} reads. */
  int row;

  private @Nullable MethodHandle compiled;
  private @Nullable Readers readers;
  private long rowsBound;

  private record Readers(List<?> functions, String method, int arity) {}

  /**
   * @param shape null if an object is the value of the one field
   * @param positions the column of each field
   */
  ObjectDecoder(@Nullable ObjectShape<T> shape, FieldReader[] fields, int[] positions) {
    this.shape = shape;
    this.fields = fields;
    this.positions = positions;
  }

  /**
   * Says that the objects go nowhere but to some functions, as the last argument of their method of
   * that name. Once there are many rows, the fields that none of them can read are left out.
   */
  public void readOnlyBy(List<?> functions, String method, int arity) {
    readers = shape == null ? null : new Readers(functions, method, arity);
  }

  /** Turns to the columns of another batch, of which about {@code rows} rows will be read. */
  public void bind(Vector[] columns, int rows) {
    rowsBound += rows;
    if (readers != null && rowsBound >= ROWS_BEFORE_ANALYSIS) {
      skipUnread(readers);
      readers = null;
    }
    for (int i = 0; i < fields.length; i++) {
      if (positions[i] != StructCodec.UNREAD) {
        fields[i].bind(columns[positions[i]], rows);
      }
    }
    if (compiled == null && shape instanceof ClassShape<T> type) {
      compiled = type.handles().reader(rows);
    }
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A Dataset of single values may hold null.
  public T read(int index) {
    if (compiled != null) {
      row = index;
      try {
        return (T) (Object) compiled.invokeExact(this);
      } catch (Throwable e) {
        throw Unchecked.rethrow(e);
      }
    } else if (shape == null) {
      return (T) fields[0].getObject(index);
    }
    @Nullable Object[] values = new Object[fields.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = positions[i] == StructCodec.UNREAD ? null : fields[i].getObject(index);
    }
    return shape.create(values);
  }

  FieldReader field(int index) {
    return fields[index];
  }

  int fieldCount() {
    return fields.length;
  }

  @Nullable ObjectShape<T> shape() {
    return shape;
  }

  private void skipUnread(Readers all) {
    FieldUsage usage = new FieldUsage(this);
    all.functions().forEach(function -> usage.add(function, all.method(), all.arity()));
    usage.apply();
  }
}
