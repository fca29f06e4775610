package dev.glint.typed;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.plan.UnaryPlan;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.logical.Operation;
import dev.glint.rdd.RDD;
import dev.glint.session.run.BatchSource;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds a last column that numbers the rows from 0. The input is kept while its partitions are
 * counted.
 */
public record NumberRows() implements Operation {
  @Override
  public String describe() {
    return "NumberRows";
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return new Node(inputs.get(0));
  }

  private record Node(Plan input) implements UnaryPlan {
    @Override
    public List<DataType> types() {
      return Stream.concat(input.types().stream(), Stream.of(DataTypes.LongType)).toList();
    }

    @Override
    public String describe() {
      return "NumberRows";
    }

    @Override
    public boolean isOrderSensitive() {
      return true;
    }

    @Override
    public RDD<Batch> toRdd(Query query, ScanHints hints) {
      RDD<PackedBatch> kept =
          query.keep(query.pack(query.lineage(input, ScanHints.NONE), input.types()));
      List<Long> counts = query.run(kept, BatchSource::countRows);
      long[] firsts = new long[kept.getNumPartitions() + 1];
      for (int i = 0; i < counts.size(); i++) {
        firsts[i + 1] = firsts[i] + counts.get(i);
      }
      return query.pipe(
          query.unpack(kept, input.types()),
          (batches, work) -> new Numbering(batches, firsts[work.partition()], work.arena()));
    }
  }

  private static final class Numbering implements BatchStream {
    private final BatchStream input;
    private final FixedVector numbers;
    private long next;

    Numbering(BatchStream input, long first, Arena arena) {
      this.input = input;
      this.numbers = new FixedVector(DataTypes.LongType, arena);
      this.next = first;
    }

    @Override
    public @Nullable Batch next() {
      Batch batch = input.next();
      if (batch == null) {
        return null;
      }
      numbers.reset();
      for (int i = 0; i < batch.size(); i++) {
        numbers.appendLong(next++);
      }
      return new ConcatenatedBatch(batch, Batch.of(batch.size(), numbers));
    }
  }
}
