package dev.glint.execution.join;

import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.stream.FilterOperator;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.NullColumns;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.sql.types.DataTypes;
import java.io.Serializable;

/** Which rows of a build side have met a match, a bit each. */
public final class MatchedRows implements Serializable {
  /** The tag of the packed batch that {@link #pack} makes. */
  public static final int TAG = 1;

  private static final long serialVersionUID = 1;

  private final long[] words;

  public MatchedRows(int rows) {
    words = new long[(rows + 63) >>> 6];
  }

  void add(int row) {
    words[row >>> 6] |= 1L << row;
  }

  void add(int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      add(rows[i]);
    }
  }

  boolean contains(int row) {
    return (words[row >>> 6] >>> row & 1) != 0;
  }

  /** Adds the rows that another task {@link #pack packed}. */
  public void addAll(PackedBatch packed) {
    try (Arena arena = Arena.unlimited()) {
      FixedVector others = new FixedVector(DataTypes.LongType, arena);
      packed.appendTo(0, others);
      for (int i = 0; i < words.length; i++) {
        words[i] |= others.getLong(i);
      }
    }
  }

  PackedBatch pack(Arena arena) {
    FixedVector vector = new FixedVector(DataTypes.LongType, arena);
    Memory.copy(words, 0, vector.resize(words.length), words.length);
    return PackedBatch.of(Batch.of(words.length, vector), TAG);
  }

  /**
   * What the build rows add to a join's output once all probe rows have been seen.
   *
   * @param rows consecutive build rows, from row {@code first} on
   */
  BatchStream leftovers(Join join, BatchStream rows, int first, Arena arena) {
    boolean wanted = join.kind() == JoinKind.BUILD_SEMI;
    BatchStream chosen =
        new FilterOperator(
            rows,
            new Selector() {
              private int offset = first;

              @Override
              public int select(Batch batch, int[] selected) {
                int count = 0;
                for (int row = 0; row < batch.size(); row++) {
                  selected[count] = row;
                  count += contains(offset + row) == wanted ? 1 : 0;
                }
                offset += batch.size();
                return count;
              }
            },
            arena);
    if (!join.kind().givesProbeColumns()) {
      return chosen;
    }
    NullColumns probe = new NullColumns(join.probeTypes(), arena);
    return () -> {
      Batch batch = chosen.next();
      return batch == null ? null : new ConcatenatedBatch(probe.of(batch.size()), batch);
    };
  }
}
