package dev.glint.optimizer.rex;

import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rel.type.RelDataTypeFieldImpl;
import org.apache.calcite.rel.type.RelDataTypeImpl;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A row of unnamed columns. Calcite's own record types are interned by a digest of their text,
 * which would cost more than most rules do.
 */
final class RowType extends RelDataTypeImpl {
  private final List<DataType> types;
  private @Nullable List<RelDataTypeField> fields;

  RowType(List<DataType> types) {
    this.types = types;
  }

  @Override
  public List<RelDataTypeField> getFieldList() {
    if (fields == null) {
      List<RelDataTypeField> made = new ArrayList<>(types.size());
      for (DataType type : types) {
        int index = made.size();
        made.add(
            new RelDataTypeFieldImpl(RexInputRef.createName(index), index, CalciteTypes.of(type)));
      }
      fields = made;
    }
    return fields;
  }

  @Override
  public List<String> getFieldNames() {
    return Expressions.map(getFieldList(), RelDataTypeField::getName);
  }

  @Override
  public int getFieldCount() {
    return types.size();
  }

  @Override
  public boolean isStruct() {
    return true;
  }

  @Override
  public SqlTypeName getSqlTypeName() {
    return SqlTypeName.ROW;
  }

  @Override
  public boolean equalsSansFieldNames(@Nullable RelDataType other) {
    return equals(other);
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
    return other instanceof RowType that && types.equals(that.types);
  }

  @Override
  public int hashCode() {
    return types.hashCode();
  }

  @Override
  public String toString() {
    return getFieldList().toString();
  }
}
