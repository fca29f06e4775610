package dev.glint.sql;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;
import dev.glint.typed.NumberRows;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The transformations that are more than one node of a query. */
final class Reshaping {
  private Reshaping() {}

  /** The objects of a frame's one column, whose fields become columns if it has any. */
  static <U> Dataset<U> single(Dataset<Row> frame, Encoder<U> encoder) {
    if (!CodecEncoder.of(encoder).isFlat()
        && frame.schema().size() == 1
        && frame.schema().apply(0).dataType() instanceof StructType) {
      return frame.toDF("value").select("value.*").as(encoder);
    }
    return frame.as(encoder);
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
    Dataset<T> ordered = inRepeatableOrder(input);
    List<Dataset<T>> parts = new ArrayList<>();
    double lower = 0;
    for (int i = 0; i < weights.length; i++) {
      double upper = i == weights.length - 1 ? 1 : Math.min(1, lower + weights[i] / total);
      parts.add(ordered.same(new Relation.Sample(ordered.relation(), lower, upper, false, seed)));
      lower = upper;
    }
    return parts;
  }

  static <T> Dataset<T> inRepeatableOrder(Dataset<T> input) {
    Column[] keys =
        IntStream.range(0, input.schema().size())
            .filter(i -> TypeCoercion.isOrderable(input.schema().apply(i).dataType()))
            .mapToObj(input::columnAt)
            .toArray(Column[]::new);
    return keys.length == 0 ? input.checkpoint() : input.sortWithinPartitions(keys);
  }
}
