package dev.glint.logical;

import dev.glint.error.Redaction;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A column with an identity. Two attributes are equal if their ids are: the name is only for plans,
 * and an outer join makes a column nullable without changing what it is.
 */
public record Attribute(long id, String name, DataType type, boolean nullable) implements Leaf {
  private static final AtomicLong NEXT_ID = new AtomicLong();

  public Attribute {
    type = StringTypes.ofColumn(type);
  }

  /** A column that equals no other. */
  public static Attribute fresh(String name, DataType type, boolean nullable) {
    return new Attribute(NEXT_ID.getAndIncrement(), name, type, nullable);
  }

  /** A new column to hold the values of an expression. */
  public static Attribute fresh(String name, Expression value) {
    return fresh(name, value.type(), value.nullable());
  }

  /** A new column for each field. */
  public static List<Attribute> fresh(StructType schema) {
    List<Attribute> columns = new ArrayList<>(schema.size());
    for (StructField field : schema.fields()) {
      columns.add(fresh(field.name(), field.dataType(), field.nullable()));
    }
    return columns;
  }

  /** A column like this one, with another identity. */
  public Attribute renewed() {
    return fresh(name, type, nullable);
  }

  public Attribute withNullable(boolean mayBeNull) {
    return mayBeNull == nullable ? this : new Attribute(id, name, type, mayBeNull);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Attribute that && id == that.id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return Redaction.name(name) + "#" + id;
  }
}
