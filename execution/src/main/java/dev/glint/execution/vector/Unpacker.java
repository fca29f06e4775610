package dev.glint.execution.vector;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns one {@link PackedBatch} after another back into a batch, each column when it is first read.
 */
public final class Unpacker implements Batch {
  private final FlatVector[] columns;
  private final boolean[] unpacked;
  private @Nullable PackedBatch packed;

  public Unpacker(List<DataType> types, Arena arena) {
    this.columns = FlatVector.of(types, arena);
    this.unpacked = new boolean[columns.length];
  }

  /** The packed rows, valid until the next call. */
  public Batch unpack(PackedBatch batch) {
    packed = batch;
    Arrays.fill(unpacked, false);
    return this;
  }

  /** The batches of an iterator as a stream. */
  public BatchStream stream(Iterator<PackedBatch> batches) {
    return () -> {
      while (batches.hasNext()) {
        PackedBatch batch = batches.next();
        if (batch.size() > 0) {
          return unpack(batch);
        }
      }
      return null;
    };
  }

  @Override
  public int size() {
    return requireNonNull(packed).size();
  }

  @Override
  public int width() {
    return columns.length;
  }

  @Override
  public Vector column(int index) {
    if (!unpacked[index]) {
      columns[index].reset();
      requireNonNull(packed).appendTo(index, columns[index]);
      unpacked[index] = true;
    }
    return columns[index];
  }
}
