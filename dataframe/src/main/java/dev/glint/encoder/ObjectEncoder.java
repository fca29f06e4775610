package dev.glint.encoder;

import dev.glint.core.task.Unchecked;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.Vector;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.StructType;
import java.lang.invoke.MethodHandle;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A batch that objects are appended to, as they are at that moment. For one thread. */
public final class ObjectEncoder<T> implements Batch {
  private final @Nullable ObjectShape<T> shape;
  private final StructType type;
  private final BatchBuilder columns;
  private final long maxBytes;
  private final FieldWriter[] fields;

  /** The bytes, or more, of the strings that the fields have noted. */
  long notedBytes;

  private @Nullable MethodHandle compiled;

  /**
   * @param shape null if an object is the value of the one field
   * @param required the name of a field if it cannot be null
   */
  ObjectEncoder(
      @Nullable ObjectShape<T> shape,
      StructType type,
      ValueCodec<?>[] codecs,
      IntFunction<@Nullable String> required,
      Arena arena) {
    this.shape = shape;
    this.type = type;
    this.columns = new BatchBuilder(Schemas.types(type), arena);
    this.maxBytes = arena.limits().batchBytes();
    this.fields = new FieldWriter[codecs.length];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = new FieldWriter(codecs[i], required.apply(i), columns.column(i), this);
    }
  }

  /** Starts the next batch. */
  public void reset() {
    if (compiled == null && shape instanceof ClassShape<T> objects) {
      compiled = objects.handles().writer(size());
    }
    for (FieldWriter field : fields) {
      field.reset();
    }
    columns.reset();
    notedBytes = 0;
  }

  public void append(@Nullable T object) {
    if (shape == null) {
      fields[0].putObject(object);
    } else if (object == null) {
      throw DatasetErrors.nullObject(type.catalogString());
    } else if (compiled != null) {
      try {
        compiled.invokeExact(this, (Object) object);
      } catch (Throwable e) {
        throw Unchecked.rethrow(e);
      }
    } else {
      shape.check(object, type);
      for (int i = 0; i < fields.length; i++) {
        fields[i].putObject(shape.get(object, i));
      }
    }
    columns.endRows(1);
  }

  /** Whether the rows have a batch's worth of bytes. */
  public boolean isFull() {
    return notedBytes >= maxBytes || columns.isFull();
  }

  @Override
  public int size() {
    return columns.size();
  }

  @Override
  public int width() {
    return fields.length;
  }

  @Override
  public Vector column(int index) {
    return fields[index].column();
  }

  FieldWriter field(int index) {
    return fields[index];
  }
}
