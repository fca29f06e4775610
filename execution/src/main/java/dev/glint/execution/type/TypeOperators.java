package dev.glint.execution.type;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import dev.glint.types.Zone;
import org.jspecify.annotations.Nullable;

/**
 * The equality, hash, order and text of one type's values. Each type has one class, which must
 * define {@link #order}, {@link #compareBoxed}, {@link #hash} and {@link #text}. The other methods
 * follow from those, and a class overrides them only with faster loops that give the same answers.
 *
 * <p>The order is Spark's: NULL first, NaN last and equal to itself, -0.0 equal to 0.0, strings by
 * their collation, arrays and structs part by part. Two values are equal if neither comes first. A
 * type that SQL does not order, such as a map, still has an order here, to tell equal values.
 *
 * <p>Callers choose once for an operator or a batch: they keep the {@link VectorOrder}, or call a
 * method that loops over a whole column.
 */
public interface TypeOperators {
  static TypeOperators of(DataType type) {
    return switch (Kind.of(type).family()) {
      case NULL, BOOLEAN -> new BooleanOperators();
      case INTEGRAL -> new IntegralOperators(type);
      case FLOATING -> new FloatingOperators(type);
      case DECIMAL ->
          Layout.of(type).isInteger() ? new ShortDecimalOperators() : new LongDecimalOperators();
      case STRING ->
          StringTypes.isCollated(type)
              ? CollatedOperators.of(StringTypes.collation(requireNonNull(StringTypes.of(type))))
              : new StringOperators();
      case BINARY -> new BinaryOperators();
      case DATE -> new DateOperators();
      case ANY_TIMESTAMP -> new TimestampOperators(type);
      case TIME -> new TimeOperators();
      case VARIANT -> new VariantOperators();
      case ANSI_INTERVAL -> new AnsiIntervalOperators(type);
      case CALENDAR_INTERVAL -> new CalendarIntervalOperators();
      case ARRAY -> new ArrayOperators(of(((ArrayType) type).elementType()));
      case MAP -> new MapOperators((MapType) type);
      case STRUCT -> StructOperators.of((StructType) type);
    };
  }

  /** The order of rows of vectors. */
  VectorOrder order();

  /** The same order, of two values that are boxed as {@link Kind} describes. */
  int compareBoxed(Object left, Object right);

  /** A number for a row that is not NULL, the same for equal values. {@link RowHashes} mixes it. */
  long hash(FlatVector values, int row);

  /** The text of a boxed value. */
  String text(Object value, TextStyle style, Zone zone);

  /** A boxed value as a SQL literal, for messages and plans. */
  default String literal(Object value, Zone zone) {
    return text(value, TextStyle.SHOW, zone);
  }

  /** {@link #compareBoxed}, with NULL first. */
  default int compareNullable(@Nullable Object left, @Nullable Object right) {
    return left == null || right == null
        ? Boolean.compare(right == null, left == null)
        : compareBoxed(left, right);
  }

  /** The words by which a radix sort orders the values, or null if it has to compare them. */
  default @Nullable NormalizedKeys normalizedKeys() {
    return null;
  }

  /**
   * Whether values compare as the numbers or bytes that are stored. Only then do a file's
   * statistics, or another database's comparisons, say which rows a condition can match.
   */
  default boolean comparesAsStored() {
    return false;
  }

  /**
   * Lists, ascending, the rows on which {@code left} compares to {@code right} with one of some
   * {@link Outcomes}, and returns their number. A row with a NULL may be listed or not.
   */
  default int select(int outcomes, Vector left, Vector right, int size, int[] rows) {
    return Outcomes.select(order(), outcomes, left, right, rows);
  }

  /**
   * Whether each of the first {@code count} listed rows of {@code keys} equals row {@code
   * candidates[row]} of {@code stored}. NULL equals NULL.
   */
  default boolean allEqual(
      Vector keys, FlatVector stored, int[] rows, int count, int[] candidates) {
    VectorOrder order = order();
    for (int i = 0; i < count; i++) {
      if (order.compare(keys, rows[i], stored, candidates[rows[i]]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Combines the hash of each of the first {@code count} rows into {@code hashes[row]}. */
  default void addHashes(Vector column, int count, long[] hashes) {
    FlatVector base = column.base();
    for (int row = 0; row < count; row++) {
      hashes[row] = RowHashes.combine(hashes[row], RowHashes.of(this, base, column.index(row)));
    }
  }
}
