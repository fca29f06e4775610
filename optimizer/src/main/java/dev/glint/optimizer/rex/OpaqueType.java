package dev.glint.optimizer.rex;

import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import org.apache.calcite.rel.type.RelDataTypeDigest;
import org.apache.calcite.rel.type.RelDataTypeImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A type that Calcite lacks, or would change: intervals, padded text and nested values. As
 * elsewhere in a plan, nested types are equal whatever their field names and whatever may be NULL.
 */
final class OpaqueType extends RelDataTypeImpl {
  private final DataType type;

  OpaqueType(DataType type) {
    this.type = type;
  }

  DataType type() {
    return type;
  }

  @Override
  public SqlTypeName getSqlTypeName() {
    return SqlTypeName.OTHER;
  }

  @Override
  public boolean isNullable() {
    return true;
  }

  /** Made on demand, since the text of a large struct is costly and seldom needed. */
  @Override
  public RelDataTypeDigest getDigest() {
    if (innerDigest == null) {
      computeDigest();
    }
    return super.getDigest();
  }

  @Override
  protected void generateTypeString(StringBuilder text, boolean withDetail) {
    text.append(type.simpleString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OpaqueType that && TypeCoercion.sameShape(type, that.type);
  }

  @Override
  public int hashCode() {
    return Kind.of(type).ordinal();
  }
}
