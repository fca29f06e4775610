package dev.glint.execution.scan;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Or;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a scan's expressions on the values of its source's partitions, a row for each, to find
 * those that need not be opened.
 */
public final class PartitionPruner {
  /** Of each of the scan's columns; null for one that is not a partition column. */
  private final List<@Nullable List<@Nullable Object>> values = new ArrayList<>();

  private final List<DataType> types;
  private final BitSet kept = new BitSet();
  private int partitions;

  /** Expressions refer to the {@code columns} of the source by their positions in that list. */
  public PartitionPruner(Source source, List<Integer> columns, List<DataType> types) {
    this.types = types;
    for (int column : columns) {
      List<@Nullable Object> own = source.partitionValues(column);
      values.add(own);
      partitions = own == null ? partitions : own.size();
    }
    kept.set(0, partitions);
  }

  public boolean isPartitionColumn(int column) {
    return values.get(column) != null;
  }

  /** The partitions that are ruled out so far. */
  public BitSet skipped() {
    BitSet skipped = (BitSet) kept.clone();
    skipped.flip(0, partitions);
    return skipped;
  }

  /**
   * Rules out the partitions in which a condition cannot be true. A term that fails is left to the
   * scan, where no row may reach it.
   */
  public void apply(Expression condition) {
    for (Expression term : partitions == 0 ? List.<Expression>of() : And.conjuncts(condition)) {
      Expression implied = implied(term);
      if (implied != null) {
        try (Arena arena = Arena.unlimited()) {
          int[] rows = new int[kept.cardinality()];
          BitSet passing = new BitSet();
          int count =
              rows.length == 0
                  ? 0
                  : new ExpressionBinder(arena, 0)
                      .selector(implied)
                      .select(batchOf(kept, arena), rows);
          for (int i = 0; i < count; i++) {
            passing.set(rows[i]);
          }
          keepOnly(kept.stream().toArray(), passing);
        } catch (SqlError ignored) {
          // The scan raises it if a row meets it.
        }
      }
    }
  }

  /**
   * The values of join keys in the partitions that are kept.
   *
   * @param partitions the partition of each row
   */
  public record Keys(int[] partitions, PackedBatch rows) {}

  /** Null if a key fails in some partition, or none is left. */
  public @Nullable Keys evaluate(List<Expression> keys) {
    if (kept.isEmpty()) {
      return null;
    }
    try (Arena arena = Arena.unlimited()) {
      Batch batch = batchOf(kept, arena);
      BatchBuilder result = new BatchBuilder(Expression.types(keys), arena);
      for (int key = 0; key < keys.size(); key++) {
        result
            .column(key)
            .appendAll(new ExpressionBinder(arena, 0).evaluator(keys.get(key)).evaluate(batch));
      }
      result.endRows(batch.size());
      return new Keys(kept.stream().toArray(), PackedBatch.of(result));
    } catch (SqlError leftToTheScan) {
      return null;
    }
  }

  /**
   * Of the listed partitions, rules out those whose position in the list is not {@code passing}.
   */
  public void keepOnly(int[] listed, BitSet passing) {
    for (int row = passing.nextClearBit(0);
        row < listed.length;
        row = passing.nextClearBit(row + 1)) {
      kept.clear(listed[row]);
    }
  }

  /**
   * A condition on partition columns alone that is true wherever this one is; null if there is
   * none.
   */
  private @Nullable Expression implied(Expression condition) {
    if (!condition.exists(
        node -> node instanceof ColumnRef column && !isPartitionColumn(column.index()))) {
      return condition.isPure() ? condition : null;
    } else if (!(condition instanceof And || condition instanceof Or)) {
      return null;
    }
    List<Expression> terms = new ArrayList<>();
    for (Expression term : condition.children()) {
      Expression implied = implied(term);
      if (implied != null) {
        terms.add(implied);
      } else if (condition instanceof Or) {
        return null;
      }
    }
    return terms.isEmpty() ? null : condition instanceof Or ? new Or(terms) : And.of(terms);
  }

  /** A row for each chosen partition, in which the other columns are NULL. */
  private Batch batchOf(BitSet chosen, Arena arena) {
    Vector[] columns = new Vector[types.size()];
    for (int column = 0; column < columns.length; column++) {
      List<@Nullable Object> own = values.get(column);
      if (own == null) {
        columns[column] =
            new ConstantVector(types.get(column), null, arena).resize(chosen.cardinality());
      } else {
        FlatVector vector = FlatVector.of(types.get(column), arena);
        chosen.stream().forEach(partition -> vector.append(own.get(partition)));
        columns[column] = vector;
      }
    }
    return Batch.of(chosen.cardinality(), columns);
  }
}
