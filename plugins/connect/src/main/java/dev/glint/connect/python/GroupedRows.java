package dev.glint.connect.python;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lays rows out for a function of groups: the keys, what orders a group's rows, and the values. */
final class GroupedRows {
  private GroupedRows() {}

  /** A row's columns as one value. */
  static Expr wholeRow() {
    return new Expr.Call("struct", List.of(new Expr.Star(List.of(), List.of(), null)), null);
  }

  /** One column for each expression, named by its position. */
  static Relation select(Relation input, List<Expr> columns) {
    return new Relation.Select(
        input,
        IntStream.range(0, columns.size())
            .<Expr>mapToObj(i -> new Expr.Alias(columns.get(i), "_" + i, null))
            .toList());
  }

  /**
   * Brings together the rows whose leading columns are equal, or all rows if there are no keys.
   *
   * @param order the directions of the columns after the keys
   */
  static Relation arrange(Relation selected, int keys, List<Expr.SortKey> order) {
    List<Expr> partitionBy = IntStream.range(0, keys).mapToObj(GroupedRows::column).toList();
    List<Expr.SortKey> sortKeys = new ArrayList<>();
    partitionBy.forEach(key -> sortKeys.add(new Expr.SortKey(key, true)));
    order.forEach(
        key ->
            sortKeys.add(
                new Expr.SortKey(column(sortKeys.size()), key.ascending(), key.nullsFirst())));
    Relation together = new Relation.Repartition(selected, keys == 0 ? 1 : null, partitionBy, true);
    return sortKeys.isEmpty() ? together : new Relation.Sort(together, sortKeys, false);
  }

  /** The columns that a worker gets: those of the rows, and the mark of a new group. */
  static StructType marked(ResolvedQuery rows) {
    return PythonJob.numbered(Expression.types(rows.plan().output()))
        .add("starts", DataTypes.BooleanType, false);
  }

  private static Expr column(int position) {
    return Expr.Name.of("_" + position);
  }
}
