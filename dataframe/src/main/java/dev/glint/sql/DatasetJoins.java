package dev.glint.sql;

import dev.glint.error.DatasetErrors;
import dev.glint.rdd.Tuple2;
import dev.glint.syntax.JoinType;
import java.util.Locale;

/** The names of join types, and joins that keep objects whole. */
final class DatasetJoins {
  private DatasetJoins() {}

  static JoinType type(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replace("_", "")) {
      case "inner" -> JoinType.INNER;
      case "cross" -> JoinType.CROSS;
      case "left", "leftouter" -> JoinType.LEFT;
      case "right", "rightouter" -> JoinType.RIGHT;
      case "full", "outer", "fullouter" -> JoinType.FULL;
      case "semi", "leftsemi" -> JoinType.SEMI;
      case "anti", "leftanti" -> JoinType.ANTI;
      default -> throw PublicExceptions.translate(DatasetErrors.unknownJoinType(name));
    };
  }

  /**
   * Each side gets its object as one more column before the join, so that an outer join makes the
   * whole object NULL.
   */
  static <T, U> Dataset<Tuple2<T, U>> pairs(
      Dataset<T> left, Dataset<U> right, Column condition, String joinType) {
    if (type(joinType) == JoinType.SEMI || type(joinType) == JoinType.ANTI) {
      throw PublicExceptions.translate(DatasetErrors.joinWithType(joinType));
    }
    Dataset<Row> joined = withObject(left).join(withObject(right), condition, joinType);
    return joined
        .select(
            joined.columnAt(left.schema().size()).as("_1"),
            joined.columnAt(joined.schema().size() - 1).as("_2"))
        .as(Encoders.tuple(left.encoder(), right.encoder()));
  }

  private static Dataset<Row> withObject(Dataset<?> side) {
    Column all = new Column("*");
    Column object =
        CodecEncoder.of(side.encoder()).isFlat()
            ? side.columnAt(0)
            : Column.function("struct", all);
    return side.select(all, object.as("__object"));
  }
}
