package dev.glint.sql;

import dev.glint.error.DatasetErrors;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rows in groups, waiting to be aggregated. The result has the keys, and then the aggregates.
 *
 * <pre>{@code
 * staff.groupBy("dept").agg(avg("pay").as("average"), max("age"));
 * }</pre>
 */
public final class RelationalGroupedDataset {
  /** Which subsets of the keys form groups. */
  enum Grouping {
    PLAIN,
    ROLLUP,
    CUBE
  }

  /** Its {@code values} are null if the analyzer is to find them. */
  private record Pivot(Column column, @Nullable List<Expr> values) {}

  private final Dataset<?> input;
  private final List<Column> keys;
  private final List<GroupBy.Element> elements;
  private final @Nullable Pivot pivot;

  private RelationalGroupedDataset(
      Dataset<?> input, List<Column> keys, List<GroupBy.Element> elements, @Nullable Pivot pivot) {
    this.input = input;
    this.keys = keys;
    this.elements = elements;
    this.pivot = pivot;
  }

  static RelationalGroupedDataset of(Dataset<?> input, Column[] keys, Grouping grouping) {

    List<Expr> values = unaliased(List.of(keys));
    List<List<Expr>> members = values.stream().map(List::of).toList();
    List<GroupBy.Element> elements =
        switch (grouping) {
          case PLAIN -> values.stream().<GroupBy.Element>map(GroupBy.Key::new).toList();
          case ROLLUP -> List.of(new GroupBy.Rollup(members));
          case CUBE -> List.of(new GroupBy.Cube(members));
        };
    return new RelationalGroupedDataset(input, List.of(keys), elements, null);
  }

  static RelationalGroupedDataset ofSets(Dataset<?> input, List<List<Column>> sets, Column[] keys) {
    GroupBy.Element element =
        new GroupBy.Sets(
            sets.stream().map(RelationalGroupedDataset::unaliased).toList(),
            unaliased(List.of(keys)));
    return new RelationalGroupedDataset(input, List.of(keys), List.of(element), null);
  }

  /**
   * Computes aggregates, such as {@code sum("total")}, or expressions over them, for each group.
   */
  public Dataset<Row> agg(Column aggregate, Column... more) {
    return aggregate(Dataset.prepend(aggregate, more));
  }

  /**
   * Computes aggregates; the map gives the name of a function for the name of a column, as {@code
   * "age"} to {@code "max"}.
   */
  public Dataset<Row> agg(Map<String, String> aggregates) {
    List<Column> columns = new ArrayList<>();
    aggregates.forEach(
        (column, function) -> {
          String name =
              switch (function.toLowerCase(Locale.ROOT)) {
                case "mean", "average" -> "avg";
                case "std" -> "stddev";
                case "size" -> "count";
                default -> function;
              };
          columns.add(
              Column.function(name, column.equals("*") ? new Column(column) : input.col(column)));
        });
    return aggregate(columns.toArray(new Column[0]));
  }

  /** The number of rows of each group, in the column {@code count}. */
  public Dataset<Row> count() {
    return agg(Column.function("count", 1).as("count"));
  }

  /** The sums of the named columns, or of all columns of numbers. */
  public Dataset<Row> sum(String... columns) {
    return ofNumbers("sum", columns);
  }

  /** The means of the named columns, or of all columns of numbers. */
  public Dataset<Row> avg(String... columns) {
    return ofNumbers("avg", columns);
  }

  /** The same as {@link #avg}. */
  public Dataset<Row> mean(String... columns) {
    return avg(columns);
  }

  /** The least values of the named columns, or of all columns of numbers. */
  public Dataset<Row> min(String... columns) {
    return ofNumbers("min", columns);
  }

  /** The greatest values of the named columns, or of all columns of numbers. */
  public Dataset<Row> max(String... columns) {
    return ofNumbers("max", columns);
  }

  /**
   * Gives the aggregates a column for each value of the named column. A query finds the values when
   * the aggregates are given.
   */
  public RelationalGroupedDataset pivot(String column) {
    return pivot(input.col(column));
  }

  /**
   * Gives the aggregates a column for each value of {@code column}. A query finds the values when
   * the aggregates are given.
   */
  public RelationalGroupedDataset pivot(Column column) {
    return pivotOn(column, null);
  }

  /** Gives the aggregates a column for each of the given values of the named column. */
  public RelationalGroupedDataset pivot(String column, List<?> values) {
    return pivot(input.col(column), values);
  }

  /** Gives the aggregates a column for each of the given values of {@code column}. */
  public RelationalGroupedDataset pivot(Column column, List<?> values) {
    return pivotOn(column, JavaLiterals.all(values));
  }

  /**
   * These groups with typed keys and values, for {@link KeyValueGroupedDataset#mapGroups} and the
   * like.
   */
  public <K, T> KeyValueGroupedDataset<K, T> as(Encoder<K> keyEncoder, Encoder<T> valueEncoder) {
    boolean whole = keys.size() == 1 && CodecEncoder.of(keyEncoder).isFlat();
    return KeyValueGroupedDataset.of(
        input.as(valueEncoder),
        whole ? keys.get(0) : Column.function("struct", keys.toArray()),
        keyEncoder);
  }

  private RelationalGroupedDataset pivotOn(Column column, @Nullable List<Expr> values) {
    if (pivot != null || !elements.stream().allMatch(GroupBy.Key.class::isInstance)) {
      throw PublicExceptions.translate(DatasetErrors.misplacedPivot(pivot != null));
    }
    return new RelationalGroupedDataset(input, keys, elements, new Pivot(column, values));
  }

  private Dataset<Row> ofNumbers(String function, String[] names) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; names.length == 0 && i < input.schema().size(); i++) {
      if (Kind.of(input.schema().apply(i).dataType()).isNumeric()) {
        columns.add(input.columnAt(i));
      }
    }
    for (String name : names) {
      DataType type = input.select(name).schema().apply(0).dataType();
      if (!Kind.of(type).isNumeric() && !Kind.of(type).isAnsiInterval()) {
        throw PublicExceptions.translate(
            DatasetErrors.notNumeric(name, type.sql(), function + "()"));
      }
      columns.add(input.col(name));
    }
    return aggregate(
        columns.stream().map(column -> Column.function(function, column)).toArray(Column[]::new));
  }

  private Dataset<Row> aggregate(Column[] aggregates) {
    List<Expr> items = Column.exprs(keys.toArray(new Column[0]));
    if (pivot != null) {
      return input.frame(
          new Relation.Pivot(
              input.relation(),
              items,
              List.of(pivot.column().expr),
              pivot.values(),
              input.items(aggregates),
              null));
    }
    items.addAll(input.items(aggregates));
    return input.frame(
        new Relation.Select(
            input.relation(), false, items, new GroupBy(elements), null, null, null));
  }

  private static List<Expr> unaliased(List<Column> columns) {
    return columns.stream().map(column -> GroupBy.keyOf(column.expr)).toList();
  }
}
