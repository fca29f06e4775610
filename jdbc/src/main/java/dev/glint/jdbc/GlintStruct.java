package dev.glint.jdbc;

import dev.glint.sql.types.StructType;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A struct that a query gave, or that {@link Connection#createStruct} made. */
record GlintStruct(ResultValue value) implements Struct {
  @Override
  public String getSQLTypeName() {
    return JdbcType.name(value.type());
  }

  @Override
  public @Nullable Object[] getAttributes() throws SQLException {
    List<?> fields = (List<?>) value.boxed();
    StructType type = (StructType) value.type();
    @Nullable Object[] attributes = new Object[fields.size()];
    for (int i = 0; i < attributes.length; i++) {
      attributes[i] = ResultValue.toObject(fields.get(i), type.apply(i).dataType(), value.zone());
    }
    return attributes;
  }

  @Override
  public @Nullable Object[] getAttributes(Map<String, Class<?>> map) throws SQLException {
    Errors.refuseTypeMap(map);
    return getAttributes();
  }

  @Override
  public String toString() {
    return value.toText();
  }
}
