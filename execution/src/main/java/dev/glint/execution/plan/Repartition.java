package dev.glint.execution.plan;

import dev.glint.execution.exchange.RowPartitioner;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.List;

/**
 * Divides rows among partitions as a user asked; a {@code count} of 0 leaves their number to the
 * query.
 */
public record Repartition(Plan input, Partitioning partitioning, int count) implements UnaryPlan {
  /** How rows are divided. */
  public sealed interface Partitioning extends Serializable {}

  /** Evenly. */
  public record InTurn() implements Partitioning {}

  /** Equal keys together; all rows together if there is no key. */
  public record ByKeys(List<Expression> keys) implements Partitioning {}

  /** By an integer modulo the count, which must be given. */
  public record ByNumber(Expression number) implements Partitioning {}

  /** In ascending ranges. */
  public record ByRanges(List<SortKey> keys) implements Partitioning {}

  /** Neighbouring partitions put together, without a shuffle. */
  public record Merged() implements Partitioning {}

  @Override
  public String describe() {
    return "Repartition " + partitioning + (count == 0 ? "" : " into " + count);
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    RDD<Batch> rows = query.lineage(input, ScanHints.NONE);
    List<DataType> types = types();
    int parts = count > 0 ? count : query.options().parallelism();
    RowPartitioner.Factory router;
    if (partitioning instanceof Merged) {
      return rows.coalesce(parts);
    } else if (partitioning instanceof ByRanges ranges) {
      return Exchange.byRanges(
          query, Stored.of(query, rows, types).batches(), types, ranges.keys(), parts);
    } else if (partitioning instanceof ByKeys keys && count == 0) {
      return Exchange.byKeys(query, rows, types, keys.keys());
    } else if (partitioning instanceof ByKeys keys) {
      router = context -> RowPartitioner.byHash(keys.keys(), 0, parts, context.binder());
    } else if (partitioning instanceof ByNumber number) {
      router = context -> RowPartitioner.byValue(number.number(), parts, context.binder());
    } else {
      return Exchange.inTurn(query, rows, types, parts);
    }
    return query.unpack(Exchange.of(query, rows, types, parts, router).partitions(), types);
  }
}
