package dev.glint.sql.expressions;

import dev.glint.sql.Row;
import dev.glint.sql.RowFactory;
import dev.glint.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The state of one group of a {@link UserDefinedAggregateFunction}: a row that can be changed. */
public final class MutableAggregationBuffer implements Row {
  private static final long serialVersionUID = 1;

  private final StructType schema;
  private final @Nullable Object[] values;

  MutableAggregationBuffer(StructType schema) {
    this.schema = schema;
    this.values = new Object[schema.size()];
  }

  /** Sets the value at a position. */
  public void update(int i, @Nullable Object value) {
    values[i] = value;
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
  public StructType schema() {
    return schema;
  }

  @Override
  public Row copy() {
    return RowFactory.withSchema(values.clone(), schema);
  }

  @Override
  public String toString() {
    return mkString("[", ",", "]");
  }
}
