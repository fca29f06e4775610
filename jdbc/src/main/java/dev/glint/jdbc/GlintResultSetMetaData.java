package dev.glint.jdbc;

import dev.glint.analyzer.CharTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;

/** The columns of a result. They are computed values, so none names a table. */
record GlintResultSetMetaData(StructType schema) implements ResultSetMetaData, Unwrappable {
  @Override
  public int getColumnCount() {
    return schema.size();
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    field(column);

    return false;
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return Kind.of(field(column).dataType()) == Kind.STRING;
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    return Kind.of(field(column).dataType()) != Kind.MAP;
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    field(column);

    return false;
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return field(column).nullable() ? columnNullable : columnNoNulls;
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return Kind.of(field(column).dataType()).isNumeric();
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return type(column).displaySize();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return field(column).name();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return field(column).name();
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    field(column);

    return "";
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return type(column).precision();
  }

  @Override
  public int getScale(int column) throws SQLException {
    return type(column).scale();
  }

  @Override
  public String getTableName(int column) throws SQLException {
    field(column);

    return "";
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    field(column);

    return "";
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return type(column).code();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return JdbcType.name(CharTypes.declared(field(column)));
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    field(column);

    return true;
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    field(column);

    return false;
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    field(column);

    return false;
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return type(column).javaClass().getName();
  }

  private JdbcType type(int column) throws SQLException {
    return JdbcType.of(CharTypes.declared(field(column)));
  }

  private StructField field(int column) throws SQLException {
    if (column < 1 || column > schema.size()) {
      throw Errors.noSuchIndex("column", column, schema.size());
    }
    return schema.apply(column - 1);
  }
}
