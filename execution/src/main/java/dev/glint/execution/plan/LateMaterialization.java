package dev.glint.execution.plan;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spares a top-N the columns of the rows that lose. A first pass reads only the first key and what
 * the filter needs, and the last of its leading values then bounds the real scan.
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

  /** A plan whose first {@code count} rows by {@code first} are those of {@code input}. */
  static Plan narrow(Query query, Plan input, SortKey first, long count) {
    if (!(first.expression() instanceof ColumnRef key) || query.isRehearsal()) {
      return input;
    }
    if (input instanceof Project project
        && project.outputs().stream().allMatch(Expression::deterministic)) {
      Plan below =
          narrow(query, project.input(), first.on(project.outputs().get(key.index())), count);
      return below == project.input()
          ? input
          : query.inPlaceOf(input, new Project(below, project.outputs()));
    }
    return input instanceof Scan scan ? narrow(query, scan, first, key, count) : input;
  }

  private static Plan narrow(Query query, Scan scan, SortKey first, ColumnRef key, long count) {
    List<Integer> read = new ArrayList<>(List.of(key.index()));
    Expression filter =
        scan.filter()
            .transformUp(node -> node instanceof ColumnRef column ? moved(column, read) : node);
    long minRows = Math.max(count * ROWS_PER_WINNER, 64L * query.options().batchSize());
    Source source = scan.source().columnar();
    if (source == null
        || Kind.of(key.type()).isNested()
        || scan.columns().size() - read.size() < MIN_SPARED_COLUMNS
        || source.estimateRows() < minRows) {
      return scan;
    }
    Plan keys =
        new Project(
            new Scan(source, read.stream().map(scan.columns()::get).toList(), filter),
            List.of(key.at(0)));
    Object last = last(query, new TopN(keys, List.of(first.on(key.at(0))), count), count);
    if (last == null) {
      return scan;
    }
    Expression bound =
        new Compare(
            first.descending() ? Compare.Operator.GREATER_OR_EQUAL : Compare.Operator.LESS_OR_EQUAL,
            key,
            new Literal(last, key.type()));
    return query.inPlaceOf(
        scan,
        new Scan(source, scan.columns(), And.of(List.of(bound, scan.filter())), scan.subfields()));
  }

  private static Expression moved(ColumnRef column, List<Integer> read) {
    if (!read.contains(column.index())) {
      read.add(column.index());
    }
    return column.at(read.indexOf(column.index()));
  }

  /** The last of {@code count} values; null if there are fewer, or one of them is NULL. */
  private static @Nullable Object last(Query query, Plan leading, long count) {
    Object last = null;
    long seen = 0;
    try (Arena arena = Arena.unlimited()) {
      Unpacker unpacker = new Unpacker(leading.types(), arena);
      for (PackedBatch packed : query.collect(leading)) {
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
