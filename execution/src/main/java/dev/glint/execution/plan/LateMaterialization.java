package dev.glint.execution.plan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.Source;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Late materialization for top-N: reads the sort key first, and the other columns only for the rows
 * that can be kept. A first stage reads the first key and what the filter needs, and the last of
 * its leading values then bounds the real scan.
 *
 * <pre>
 * TopN(10 by k DESC)        TopN(10 by k DESC)
 *   Scan [a, b, c, k]   =&gt;    Scan [a, b, c, k] where k &gt;= the tenth greatest k
 * </pre>
 */
final class LateMaterialization {
  private static final int MIN_SPARED_COLUMNS = 3;

  /** A table must have this many rows for each one wanted, or they lie on every page anyway. */
  private static final int ROWS_PER_WINNER = 1000;

  private LateMaterialization() {}

  /** A pipeline whose first {@code count} rows by {@code first} are those of {@code input}. */
  static Pipeline compile(PlanCompiler compiler, Plan input, SortKey first, long count) {
    Plan bottom = input;
    SortKey key = first;
    while (key.expression() instanceof ColumnRef column
        && bottom instanceof Project project
        && project.outputs().stream().allMatch(Expression::deterministic)) {
      key = key.on(project.outputs().get(column.index()));
      bottom = project.input();
    }
    Pipeline unbounded = compiler.input(input, ScanHints.NONE);
    if (!(bottom instanceof Scan scan && key.expression() instanceof ColumnRef column)) {
      return unbounded;
    }
    Plan leading = leadingKeys(compiler.options(), scan, key, column, count);
    if (leading == null) {
      return unbounded;
    }
    Compare.Operator passes =
        key.descending() ? Compare.Operator.GREATER_OR_EQUAL : Compare.Operator.LESS_OR_EQUAL;
    return compiler
        .stage(
            "leading keys",
            compiler.input(leading, ScanHints.NONE),
            rows -> compiler.steps().pack(rows, leading.types()).collect())
        .decide(
            List.of(unbounded),
            keys -> {
              Object last = last(keys, leading.types(), count);
              if (last == null) {
                return unbounded;
              }
              Expression bound = new Compare(passes, column, new Literal(last, column.type()));
              return compiler.input(bounded(compiler.query(), input, scan, bound), ScanHints.NONE);
            });
  }

  /** The projections above a scan, over the same scan with one more condition. */
  private static Plan bounded(Query query, Plan plan, Scan scan, Expression bound) {
    return query.inPlaceOf(
        plan,
        plan instanceof Project project
            ? new Project(bounded(query, project.input(), scan, bound), project.outputs())
            : new Scan(
                requireNonNull(scan.source().columnar()),
                scan.columns(),
                And.of(List.of(bound, scan.filter())),
                scan.subfields()));
  }

  /** The plan of the first stage; null if it would save too little. */
  private static @Nullable Plan leadingKeys(
      QueryOptions options, Scan scan, SortKey first, ColumnRef key, long count) {
    List<Integer> read = new ArrayList<>(List.of(key.index()));
    Expression filter =
        scan.filter()
            .transformUp(node -> node instanceof ColumnRef column ? moved(column, read) : node);
    long minRows = Math.max(count * ROWS_PER_WINNER, 64L * options.batchSize());
    Source source = scan.source().columnar();
    if (source == null
        || Kind.of(key.type()).isNested()
        || scan.columns().size() - read.size() < MIN_SPARED_COLUMNS
        || source.estimateRows() < minRows) {
      return null;
    }
    Plan keys =
        new Project(
            new Scan(source, read.stream().map(scan.columns()::get).toList(), filter),
            List.of(key.at(0)));
    return new TopN(keys, List.of(first.on(key.at(0))), count);
  }

  private static Expression moved(ColumnRef column, List<Integer> read) {
    if (!read.contains(column.index())) {
      read.add(column.index());
    }
    return column.at(read.indexOf(column.index()));
  }

  /** The last of {@code count} values; null if there are fewer, or one of them is NULL. */
  private static @Nullable Object last(List<PackedBatch> keys, List<DataType> types, long count) {
    Object last = null;
    long seen = 0;
    try (Arena arena = Arena.unlimited()) {
      Unpacker unpacker = new Unpacker(types, arena);
      for (PackedBatch packed : keys) {
        Vector values = unpacker.unpack(packed).column(0);
        for (int row = 0; row < packed.size(); row++) {
          if (values.isNull(row)) {
            return null;
          }
        }
        last = values.get(packed.size() - 1);
        seen += packed.size();
      }
    }
    return seen == count ? last : null;
  }
}
