package dev.glint.typed;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.LineageBuilder;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.PlanCompiler;
import dev.glint.execution.plan.PlanNames;
import dev.glint.execution.plan.PlanProperties;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.plan.StoredRows;
import dev.glint.execution.plan.UnaryPlan;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.logical.Operation;
import dev.glint.rdd.RDD;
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
    public String describe(PlanNames names) {
      return "NumberRows";
    }

    @Override
    public PlanProperties properties() {
      return PlanProperties.NONE.orderSensitiveIf(true);
    }

    @Override
    public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
      return StoredRows.stage(compiler, compiler.input(input, ScanHints.NONE), input.types())
          .read(stored -> numbered(compiler.steps(), stored));
    }

    private RDD<Batch> numbered(LineageBuilder steps, StoredRows stored) {
      long[] firsts = new long[stored.rowCounts().length + 1];
      for (int i = 1; i < firsts.length; i++) {
        firsts[i] = firsts[i - 1] + stored.rowCounts()[i - 1];
      }
      return steps.pipe(
          steps.unpack(stored.batches(), input.types()),
          (batches, context) ->
              new Numbering(batches, firsts[context.partition()], context.arena()));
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
