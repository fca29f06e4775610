package dev.glint.session.arrow;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Unpacker;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.types.IntervalValue;
import dev.glint.types.Kind;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BaseVariableWidthVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntervalMonthDayNanoVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/** A running query as an Arrow reader. */
public final class ArrowExport extends ArrowReader {
  private final Execution execution;
  private final UnaryOperator<RuntimeException> translation;
  private @Nullable Iterator<PackedBatch> batches;
  private long bytesRead;

  private ArrowExport(
      Execution execution, BufferAllocator allocator, UnaryOperator<RuntimeException> translation) {
    super(allocator);
    this.execution = execution;
    this.translation = translation;
  }

  /**
   * A reader that closes the execution, and that throws what {@code translation} makes of the
   * query's failure.
   */
  public static ArrowReader reader(
      Execution execution, BufferAllocator allocator, UnaryOperator<RuntimeException> translation) {
    return new ArrowExport(execution, allocator, translation);
  }

  @Override
  public boolean loadNextBatch() throws IOException {
    prepareLoadNextBatch();
    VectorSchemaRoot root = getVectorSchemaRoot();
    try (Arena arena = Arena.unlimited()) {
      if (batches == null) {
        batches = execution.stream();
      }
      if (!batches.hasNext()) {
        return false;
      }
      PackedBatch packed = batches.next();
      bytesRead += packed.sizeInBytes();
      Batch batch = new Unpacker(Schemas.types(execution.schema()), arena).unpack(packed);
      // New buffers, since the program may have kept those of the last batch.
      root.clear();
      for (int i = 0; i < batch.width(); i++) {
        copy(batch.column(i).flat(), root.getVector(i));
      }
      root.setRowCount(batch.size());
      return true;
    } catch (RuntimeException e) {
      throw translation.apply(e);
    }
  }

  @Override
  public long bytesRead() {
    return bytesRead;
  }

  @Override
  protected void closeReadSource() {
    execution.close();
  }

  @Override
  protected Schema readSchema() {
    return new Schema(
        ArrowTypes.toArrow("", execution.schema(), false, execution.runner().semantics().zone())
            .getChildren());
  }

  private static void copy(FlatVector source, FieldVector target) {
    int size = source.size();
    if (source instanceof StructVector struct) {
      for (int i = 0; i < struct.fieldCount(); i++) {
        copy(struct.field(i), target.getChildrenFromFields().get(i));
      }
    } else if (source instanceof ListVector list) {
      copy(list.elements(), target.getChildrenFromFields().get(0));
    } else if (source instanceof BytesVector bytes) {
      ((BaseVariableWidthVector) target)
          .allocateNew(Math.max(1, bytes.dataLength()), Math.max(1, size));
    } else if (target instanceof BaseFixedWidthVector fixed) {
      fixed.allocateNew(size);
    }
    for (int row = 0; row < size; row++) {
      if (!source.isNull(row)) {
        setRow(source, row, target);
      }
    }
    if (size > 0
        && source instanceof FixedVector fixed
        && target instanceof BaseFixedWidthVector same
        && isLaidOutAlike(fixed)) {
      Memory.copy(
          fixed.address(),
          same.getDataBuffer().memoryAddress(),
          (long) size * fixed.layout().width());
    } else if (size > 0 && source instanceof BytesVector bytes) {
      Memory.copy(
          bytes.offsetsAddress(),
          target.getOffsetBuffer().memoryAddress(),
          (size + 1L) * Integer.BYTES);
      Memory.copy(bytes.dataAddress(), target.getDataBuffer().memoryAddress(), bytes.dataLength());
      ((BaseVariableWidthVector) target).setLastSet(size - 1);
    }
    target.setValueCount(size);
  }

  /** Marks a row as not NULL, and writes its value unless that is copied in bulk. */
  private static void setRow(FlatVector source, int row, FieldVector target) {
    if (target instanceof BitVector bits) {
      bits.set(row, source.getBoolean(row) ? 1 : 0);
    } else if (target instanceof DecimalVector decimals && !isLaidOutAlike((FixedVector) source)) {
      decimals.set(row, source.getLong(row));
    } else if (target instanceof IntervalMonthDayNanoVector intervals) {
      IntervalValue value = (IntervalValue) requireNonNull(source.get(row));
      intervals.set(
          row, value.months(), value.days(), Math.multiplyExact(value.microseconds(), 1000));
    } else if (target instanceof BaseFixedWidthVector fixed) {
      fixed.setIndexDefined(row);
    } else if (target instanceof BaseVariableWidthVector bytes) {
      bytes.setIndexDefined(row);
    } else if (target instanceof org.apache.arrow.vector.complex.ListVector list) {
      list.startNewValue(row);
      list.endValue(row, ((ListVector) source).length(row));
    } else {
      ((org.apache.arrow.vector.complex.StructVector) target).setIndexDefined(row);
    }
  }

  private static boolean isLaidOutAlike(FixedVector vector) {
    Kind kind = Kind.of(vector.type());
    return kind == Kind.DECIMAL
        ? vector.layout() == Layout.INT128
        : kind != Kind.BOOLEAN && kind != Kind.CALENDAR_INTERVAL;
  }
}
