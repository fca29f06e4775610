package dev.glint.jdbc;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.NullType;
import dev.glint.types.Kind;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;

/** The parameters of a statement; the type VOID stands for one that takes any value. */
record GlintParameterMetaData(List<DataType> types) implements ParameterMetaData, Unwrappable {
  @Override
  public int getParameterCount() {
    return types.size();
  }

  @Override
  public int isNullable(int index) throws SQLException {
    type(index);

    return parameterNullableUnknown;
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return Kind.of(type(index)).isNumeric();
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return JdbcType.of(type(index)).precision();
  }

  @Override
  public int getScale(int index) throws SQLException {
    return JdbcType.of(type(index)).scale();
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    return type(index) instanceof NullType ? Types.OTHER : JdbcType.of(type(index)).code();
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    return JdbcType.name(type(index));
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    return JdbcType.of(type(index)).javaClass().getName();
  }

  @Override
  public int getParameterMode(int index) throws SQLException {
    type(index);

    return parameterModeIn;
  }

  private DataType type(int index) throws SQLException {
    if (index < 1 || index > types.size()) {
      throw Errors.noSuchIndex("parameter", index, types.size());
    }
    return types.get(index - 1);
  }
}
