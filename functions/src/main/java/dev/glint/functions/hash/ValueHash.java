package dev.glint.functions.hash;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.execution.hash.HashAlgorithm;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import java.math.BigDecimal;
import java.util.Arrays;

/** Hashes the values of one type as Spark does: each part's hash seeds that of the next. */
@FunctionalInterface
public interface ValueHash {
  /** The hash of a row that is not NULL. */
  long hashValue(FlatVector values, int row, long seed);

  /** The hash of any row; a NULL leaves the seed as it is. */
  default long hash(FlatVector values, int row, long seed) {
    return values.isNull(row) ? seed : hashValue(values, row, seed);
  }

  static ValueHash of(DataType type, HashAlgorithm algorithm) {
    if (type instanceof VariantType) {
      throw CallErrors.mismatch(
          "HASH_VARIANT_TYPE",
          "A VARIANT has no hash, since equal values may differ in their bytes.");
    }
    if (Layout.of(type) == Layout.BYTES && !TypeOperators.of(type).comparesAsStored()) {
      // Equal values may differ in their bytes.
      TypeOperators operators = TypeOperators.of(type);
      return (values, row, seed) -> algorithm.ofLong(operators.hash(values, row), seed);
    }
    return switch (Layout.of(type)) {
      case INT8, INT16, INT32 ->
          (values, row, seed) ->
              algorithm.ofInt((int) ((FixedVector) values).getInteger(row), seed);
      case INT64 -> (values, row, seed) -> algorithm.ofLong(values.getLong(row), seed);
      case FLOAT32 ->
          (values, row, seed) ->
              algorithm.ofInt(Float.floatToIntBits(values.getFloat(row) + 0.0f), seed);
      case FLOAT64 ->
          (values, row, seed) ->
              algorithm.ofLong(Double.doubleToLongBits(values.getDouble(row) + 0.0), seed);
      case INT128 ->
          type instanceof DecimalType ? ofLongDecimals(algorithm) : ofIntervals(algorithm);
      case BYTES ->
          (values, row, seed) ->
              algorithm.ofBytes(
                  ((BytesVector) values).address(row), ((BytesVector) values).length(row), seed);
      case LIST -> ofLists(of(ListVector.elementType(type), algorithm));
      case STRUCT -> ofStructs((StructType) type, algorithm);
    };
  }

  private static ValueHash ofLongDecimals(HashAlgorithm algorithm) {
    return (values, row, seed) ->
        algorithm.ofShortBytes(
            ((BigDecimal) requireNonNull(values.get(row))).unscaledValue().toByteArray(), seed);
  }

  private static ValueHash ofIntervals(HashAlgorithm algorithm) {
    return (values, row, seed) -> {
      long monthsAndDays = ((FixedVector) values).getLow(row);
      long ofMicros = algorithm.ofLong(((FixedVector) values).getHigh(row), seed);
      return algorithm.ofInt(
          (int) monthsAndDays, algorithm.ofInt((int) (monthsAndDays >> 32), ofMicros));
    };
  }

  private static ValueHash ofLists(ValueHash elements) {
    return (values, row, seed) -> {
      ListVector lists = (ListVector) values;
      long hash = seed;
      for (int i = lists.start(row); i < lists.start(row + 1); i++) {
        hash = elements.hash(lists.elements(), i, hash);
      }
      return hash;
    };
  }

  private static ValueHash ofStructs(StructType type, HashAlgorithm algorithm) {
    ValueHash[] fields = new ValueHash[type.size()];
    Arrays.setAll(fields, i -> of(type.apply(i).dataType(), algorithm));
    return (values, row, seed) -> {
      long hash = seed;
      for (int i = 0; i < fields.length; i++) {
        hash = fields[i].hash(((StructVector) values).field(i), row, hash);
      }
      return hash;
    };
  }
}
