package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.NullColumns;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns probe rows and their {@link MarkJoinProbe marks} into a join's output. */
final class MarkJoinOutput implements BatchStream {
  private final BatchStream input;
  private final Function<Batch, byte[]> marker;
  private final JoinKind kind;
  private final Selection kept;
  private final FixedVector truths;
  private final NullColumns missing;
  private int[] rows = {};

  /** For a join that gives pairs, the output is the rows without a match, padded with NULLs. */
  MarkJoinOutput(Join join, BatchStream input, Function<Batch, byte[]> marker, Arena arena) {
    this.input = input;
    this.marker = marker;
    this.kind = join.kind();
    this.kept = new Selection(arena);
    this.truths = new FixedVector(DataTypes.BooleanType, arena);
    this.missing = new NullColumns(kind.givesPairs() ? join.buildTypes() : List.of(), arena);
  }

  @Override
  public @Nullable Batch next() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      byte[] marks = marker.apply(batch);
      if (kind == JoinKind.MARK) {
        return new ConcatenatedBatch(batch, Batch.of(batch.size(), truths(marks, batch.size())));
      }
      rows = Rows.ensure(rows, batch.size());
      int flip = kind == JoinKind.PROBE_SEMI ? 0 : 1;
      int count = 0;
      for (int row = 0; row < batch.size(); row++) {
        rows[count] = row;
        count += marks[row] ^ flip;
      }
      if (count > 0) {
        Batch chosen = kept.subset(batch, rows, count);
        return kind.givesPairs() ? new ConcatenatedBatch(chosen, missing.of(count)) : chosen;
      }
    }
    return null;
  }

  private Vector truths(byte[] marks, int size) {
    Memory.copy(marks, 0, truths.resize(size), size);
    for (int row = 0; row < size; row++) {
      if (marks[row] == MarkJoinProbe.UNKNOWN) {
        truths.setNull(row);
      }
    }
    return truths;
  }
}
