package dev.glint.optimizer.rel;

import dev.glint.sql.types.BooleanType;
import dev.glint.sql.types.DataType;
import org.apache.calcite.rel.type.RelDataTypeImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * One of Spark's types, as Calcite sees it. It is opaque, so that Calcite applies none of its own
 * rules for precision or character sets, and always nullable, so that no rewrite changes it.
 */
final class ColumnType extends RelDataTypeImpl {
  private final DataType type;

  ColumnType(DataType type) {
    this.type = type;
  }

  DataType type() {
    return type;
  }

  @Override
  public SqlTypeName getSqlTypeName() {
    return type instanceof BooleanType ? SqlTypeName.BOOLEAN : SqlTypeName.ANY;
  }

  @Override
  public boolean isNullable() {
    return true;
  }

  @Override
  protected void generateTypeString(StringBuilder text, boolean withDetail) {
    text.append(this);
  }

  @Override
  public String getFullTypeString() {
    return toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ColumnType that && type.equals(that.type);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return type.simpleString();
  }
}
