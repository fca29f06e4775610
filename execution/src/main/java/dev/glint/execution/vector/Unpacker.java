package dev.glint.execution.vector;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns one {@link PackedBatch} after another back into a batch, each column when it is first read.
 */
public final class Unpacker implements Batch {
  private final Arena arena;
  private final FlatVector[] columns;
  private final @Nullable DictionaryVector[] dictionaries;
  private final @Nullable Vector[] unpacked;
  private @Nullable PackedBatch packed;

  public Unpacker(List<DataType> types, Arena arena) {
    this.columns = FlatVector.of(types, arena);
    this.arena = arena;
    this.dictionaries = new DictionaryVector[columns.length];
    this.unpacked = new Vector[columns.length];
  }

  /** The packed rows, valid until the next call. */
  public Batch unpack(PackedBatch batch) {
    packed = batch;
    Arrays.fill(unpacked, null);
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
    Vector vector = unpacked[index];
    if (vector == null) {
      vector = read(requireNonNull(packed), index);
      unpacked[index] = vector;
    }
    return vector;
  }

  @OutOfLine
  private Vector read(PackedBatch batch, int index) {
    FlatVector values = columns[index];
    values.reset();
    if (!batch.isDictionary(index)) {
      batch.appendTo(index, values);
      return values;
    }
    DictionaryVector dictionary = dictionaries[index];
    if (dictionary == null) {
      dictionary = new DictionaryVector(values.type(), arena);
      dictionaries[index] = dictionary;
    }
    int[] indices = Rows.ensure(dictionary.indices(), batch.size());
    batch.readDictionary(index, values, indices);
    return dictionary.set(
        values, DictionaryVector.newIdentity(), indices, batch.size(), values.mayHaveNulls());
  }
}
