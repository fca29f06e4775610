package dev.glint.sql;

import dev.glint.algorithms.Murmur3;
import dev.glint.core.keyed.ScalaValues;
import dev.glint.core.serial.SchemaBound;
import dev.glint.error.DatasetErrors;
import dev.glint.sql.types.StructType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A row that holds its values. Rows are equal if their values are, whatever their schemas. */
final class ArrayRow implements Row, dev.glint.core.serial.SharedAcrossTasks, SchemaBound {
  private static final long serialVersionUID = 1;
  private static final int HASH_SEED = "Seq".hashCode();

  private final @Nullable Object[] values;
  private final @Nullable StructType schema;

  ArrayRow(@Nullable Object[] values, @Nullable StructType schema) {
    this.values = values;
    this.schema = schema;
  }

  /** The values of a row under a schema, whose length they must have. */
  static @Nullable Row withSchema(@Nullable Row row, StructType schema) {
    if (row == null) {
      return null;
    } else if (row.length() != schema.size()) {
      throw DatasetErrors.wrongRowLength(row.length(), schema.catalogString());
    }
    @Nullable Object[] values = new Object[row.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.get(i);
    }
    return new ArrayRow(values, schema);
  }

  @Override
  public int length() {
    return values.length;
  }

  @Override
  public @Nullable Object get(int i) {
    return values[i];
  }

  @Override
  public @Nullable StructType schema() {
    return schema;
  }

  @Override
  public SchemaBound.Schema sharedSchema() {
    return new RowSchema(schema);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Row row) || row.length() != values.length) {
      return false;
    }
    for (int i = 0; i < values.length; i++) {
      if (!ScalaValues.equal(comparable(values[i]), comparable(row.get(i)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = HASH_SEED;
    for (Object value : values) {
      hash = ScalaValues.add(hash, comparable(value));
    }
    return Murmur3.finish(hash, values.length);
  }

  @Override
  public String toString() {
    return mkString("[", ",", "]");
  }

  /** 1.0 and 1.00 are one number, and arrays are equal if their elements are. */
  private static @Nullable Object comparable(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros();
    }
    return value != null && value.getClass().isArray() ? new Elements(value) : value;
  }

  private record RowSchema(@Nullable StructType type) implements SchemaBound.Schema {
    @Override
    public Object create(@Nullable Object[] values) {
      return new ArrayRow(values, type);
    }
  }

  private record Elements(Object array) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Elements that && Objects.deepEquals(array, that.array);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(new Object[] {array});
    }
  }
}
