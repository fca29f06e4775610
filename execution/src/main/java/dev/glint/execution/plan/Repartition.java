package dev.glint.execution.plan;

import dev.glint.execution.exchange.RowPartitioner;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.stage.Pipeline;
import java.io.Serializable;
import java.util.List;

/**
 * Divides rows among partitions as a user asked; a {@code count} of 0 leaves their number to the
 * query.
 */
public record Repartition(Plan input, Partitioning partitioning, int count) implements UnaryPlan {
  /** How rows are divided. */
  public sealed interface Partitioning extends Serializable {
    List<Expression> expressions();

    /** The input's rows, divided as {@code node} asks. */
    Pipeline apply(PlanCompiler compiler, Pipeline input, Repartition node);
  }

  /** Evenly. */
  public record InTurn() implements Partitioning {
    @Override
    public List<Expression> expressions() {
      return List.of();
    }

    @Override
    public Pipeline apply(PlanCompiler compiler, Pipeline input, Repartition node) {
      return node.exchange(compiler).inTurn(input, node.partitions(compiler));
    }
  }

  /** Equal keys together; all rows together if there is no key. */
  public record ByKeys(List<Expression> keys) implements Partitioning {
    @Override
    public List<Expression> expressions() {
      return keys;
    }

    @Override
    public Pipeline apply(PlanCompiler compiler, Pipeline input, Repartition node) {
      int count = node.count();
      return count == 0
          ? node.exchange(compiler).byKeys(input, keys)
          : node.exchange(compiler)
              .by(input, count, context -> RowPartitioner.byHash(keys, 0, count, context.binder()));
    }
  }

  /** By an integer modulo the count, which must be given. */
  public record ByNumber(Expression number) implements Partitioning {
    @Override
    public List<Expression> expressions() {
      return List.of(number);
    }

    @Override
    public Pipeline apply(PlanCompiler compiler, Pipeline input, Repartition node) {
      int count = node.partitions(compiler);
      return node.exchange(compiler)
          .by(input, count, context -> RowPartitioner.byValue(number, count, context.binder()));
    }
  }

  /** In ascending ranges. */
  public record ByRanges(List<SortKey> keys) implements Partitioning {
    @Override
    public List<Expression> expressions() {
      return SortKey.expressions(keys);
    }

    @Override
    public Pipeline apply(PlanCompiler compiler, Pipeline input, Repartition node) {
      return StoredRows.stage(compiler, input, node.types())
          .decide(
              List.of(),
              stored -> node.exchange(compiler).byRanges(stored, keys, node.partitions(compiler)));
    }
  }

  /** Neighbouring partitions put together, without a shuffle. */
  public record Merged() implements Partitioning {
    @Override
    public List<Expression> expressions() {
      return List.of();
    }

    @Override
    public Pipeline apply(PlanCompiler compiler, Pipeline input, Repartition node) {
      return input.map(rows -> rows.coalesce(node.partitions(compiler)));
    }
  }

  @Override
  public String describe(PlanNames names) {
    return "Repartition "
        + partitioning.getClass().getSimpleName()
        + (partitioning.expressions().isEmpty() ? "" : " " + names.of(partitioning.expressions()))
        + (count == 0 ? "" : " into " + count);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(partitioning.expressions());
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return partitioning.apply(compiler, compiler.input(input, ScanHints.NONE), this);
  }

  private int partitions(PlanCompiler compiler) {
    return count > 0 ? count : compiler.options().parallelism();
  }

  private Exchange exchange(PlanCompiler compiler) {
    return new Exchange(compiler, types());
  }
}
