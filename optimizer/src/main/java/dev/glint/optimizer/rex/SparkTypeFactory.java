package dev.glint.optimizer.rex;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;

/** Calcite's types, with Spark's limits and with Unicode text. */
final class SparkTypeFactory extends SqlTypeFactoryImpl {
  SparkTypeFactory() {
    super(new SparkTypeSystem());
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  @Override
  public RelDataType createTypeWithNullability(RelDataType type, boolean nullable) {
    return type instanceof OpaqueType ? type : super.createTypeWithNullability(type, nullable);
  }
}
