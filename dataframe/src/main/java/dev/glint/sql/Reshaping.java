package dev.glint.sql;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.DatasetErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SparkSettings;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.typed.NumberRows;
import dev.glint.types.CastRules;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The transformations that are more than one node of a query. */
final class Reshaping {
  private Reshaping() {}

  /** The frame with the metadata that the given aliases carry. */
  static Dataset<Row> withMetadata(Dataset<Row> frame, Column... columns) {
    Map<String, Metadata> byName = new HashMap<>();
    for (Column column : columns) {
      if (column.metadata != null && column.expr instanceof Expr.Alias alias) {
        byName.put(alias.name(), column.metadata);
      }
    }
    if (byName.isEmpty()) {
      return frame;
    }
    return described(
        frame,
        frame.schema().toList().stream()
            .map(
                field ->
                    new StructField(
                        field.name(),
                        field.dataType(),
                        field.nullable(),
                        byName.getOrDefault(field.name(), field.metadata())))
            .toList());
  }

  /** The objects of a frame's one column, whose fields become columns if it has any. */
  static <U> Dataset<U> single(Dataset<Row> frame, Encoder<U> encoder) {
    if (!CodecEncoder.of(encoder).isFlat()
        && frame.schema().size() == 1
        && frame.schema().apply(0).dataType() instanceof StructType) {
      return frame.toDF("value").select("value.*").as(encoder);
    }
    return frame.as(encoder);
  }

  static Dataset<Row> to(Dataset<?> input, StructType wanted) {
    boolean caseSensitive = input.state().semantics().caseSensitive();
    Column[] columns =
        PublicExceptions.call(() -> fields(input.schema(), wanted, input::columnAt, caseSensitive));
    return withMetadata(input.select(columns), columns);
  }

  private static Column[] fields(
      StructType actual, StructType wanted, IntFunction<Column> field, boolean caseSensitive) {
    List<Column> columns = new ArrayList<>();
    for (StructField target : wanted) {
      int index = Schemas.indexOf(actual, target.name(), caseSensitive);
      if (index < 0 && !target.nullable()) {
        throw DatasetErrors.missingField(
            target.name(), "the wanted schema", List.of(actual.fieldNames()));
      } else if (index >= 0 && actual.apply(index).nullable() && !target.nullable()) {
        throw DatasetErrors.nullableColumn(target.name());
      }
      Column value =
          index < 0
              ? functions.lit(null).cast(target.dataType())
              : convert(
                  field.apply(index),
                  actual.apply(index).dataType(),
                  target.dataType(),
                  target.name(),
                  caseSensitive);
      columns.add(
          target.metadata().isEmpty()
              ? value.as(target.name())
              : value.as(target.name(), target.metadata()));
    }
    return columns.toArray(new Column[0]);
  }

  private static Column convert(
      Column value, DataType from, DataType to, String name, boolean caseSensitive) {
    if (from.equals(to)) {
      return value;
    } else if (from instanceof StructType actual && to instanceof StructType wanted) {
      Column struct =
          Column.function(
              "struct",
              (Object[])
                  fields(
                      actual, wanted, i -> value.getField(actual.apply(i).name()), caseSensitive));
      return functions.when(value.isNotNull(), struct);
    } else if (from instanceof ArrayType actual && to instanceof ArrayType wanted) {
      return functions.transform(
          value,
          element ->
              convert(element, actual.elementType(), wanted.elementType(), name, caseSensitive));
    } else if (from instanceof MapType actual && to instanceof MapType wanted) {
      Column keyed =
          functions.transform_keys(
              value,
              (key, mapped) ->
                  convert(key, actual.keyType(), wanted.keyType(), name, caseSensitive));
      return functions.transform_values(
          keyed,
          (key, mapped) ->
              convert(mapped, actual.valueType(), wanted.valueType(), name, caseSensitive));
    } else if (!CastRules.canStore(from, to)) {
      throw DatasetErrors.cannotReconcile(name, from.sql(), to.sql());
    }
    return value.cast(to);
  }

  static Dataset<Row> numbered(Dataset<?> input, String name) {
    StructType schema = input.schema().add(name, DataTypes.LongType, false);
    LogicalPlan plan = input.query().plan();
    return input
        .session()
        .frame(
            () ->
                ResolvedQuery.of(
                    new LogicalPlan.Extension(
                        new NumberRows(), List.of(plan), Attribute.fresh(schema)),
                    schema));
  }

  /**
   * The parts see the same draws only if they see the same rows in the same order, so each
   * partition is sorted first.
   */
  static <T> List<Dataset<T>> split(Dataset<T> input, double[] weights, long seed) {
    double total = Arrays.stream(weights).sum();
    if (!(total > 0) || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new IllegalArgumentException(
          "Weights cannot be negative, or all zero: " + Arrays.toString(weights) + ".");
    }
    Column[] keys =
        IntStream.range(0, input.schema().size())
            .filter(i -> TypeCoercion.isOrderable(input.schema().apply(i).dataType()))
            .mapToObj(input::columnAt)
            .toArray(Column[]::new);
    Dataset<T> ordered = keys.length == 0 ? input.checkpoint() : input.sortWithinPartitions(keys);
    List<Dataset<T>> parts = new ArrayList<>();
    double lower = 0;
    for (int i = 0; i < weights.length; i++) {
      double upper = i == weights.length - 1 ? 1 : Math.min(1, lower + weights[i] / total);
      parts.add(ordered.same(new Relation.Sample(ordered.relation(), lower, upper, false, seed)));
      lower = upper;
    }
    return parts;
  }

  static Dataset<Row> transpose(Dataset<?> input, Column index) {
    String[] names = input.drop(index).columns();
    Column[] values =
        Arrays.stream(names).map(name -> new Column(Expr.Name.of(name))).toArray(Column[]::new);
    Dataset<Row> rows =
        input
            .where(index.isNotNull())
            .orderBy(index)
            .select(index.cast(DataTypes.StringType), Column.function("array", (Object[]) values));
    int most = input.state().settings().count(SparkSettings.TRANSPOSED_ROWS);
    List<List<@Nullable Object>> old = DatasetActions.values(rows.limit(most + 1));
    if (old.size() > most) {
      throw PublicExceptions.translate(
          GeneralErrors.limitExceeded("The Dataset to transpose", most + " rows"));
    }
    DataType type = ((ArrayType) rows.schema().apply(1).dataType()).elementType();
    List<StructField> fields =
        new ArrayList<>(List.of(new StructField("key", DataTypes.StringType, false)));
    old.forEach(row -> fields.add(new StructField(String.valueOf(row.get(0)), type, true)));
    List<List<Literal>> turned = new ArrayList<>();
    for (String name : names) {
      List<Literal> row = new ArrayList<>(List.of(Literal.of(name)));
      old.forEach(
          source ->
              row.add(
                  new Literal(((List<?>) requireNonNull(source.get(1))).get(turned.size()), type)));
      turned.add(row);
    }
    return input
        .session()
        .frame(
            () ->
                ResolvedQuery.of(
                    new LogicalPlan.Values(turned, Attribute.fresh(Schemas.of(fields)))));
  }

  private static Dataset<Row> described(Dataset<Row> frame, List<StructField> fields) {
    return frame.session().frame(() -> ResolvedQuery.of(frame.query().plan(), Schemas.of(fields)));
  }
}
