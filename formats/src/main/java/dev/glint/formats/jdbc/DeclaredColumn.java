package dev.glint.formats.jdbc;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column as its driver describes it.
 *
 * @param code its type in {@link Types}
 * @param typeName the database's name for its type
 * @param catalog with {@code schema} and {@code table}, where it is stored; empty if unknown
 * @param storedName its name there, which {@code name} may be an alias of
 */
record DeclaredColumn(
    String name,
    int code,
    String typeName,
    int precision,
    int scale,
    boolean signed,
    String catalog,
    String schema,
    String table,
    String storedName) {

  /** The column at a position counted from 1. */
  static DeclaredColumn of(ResultSetMetaData columns, int position) throws SQLException {
    return new DeclaredColumn(
        columns.getColumnLabel(position),
        columns.getColumnType(position),
        optional(() -> columns.getColumnTypeName(position)),
        columns.getPrecision(position),
        columns.getScale(position),
        columns.isSigned(position),
        optional(() -> columns.getCatalogName(position)),
        optional(() -> columns.getSchemaName(position)),
        optional(() -> columns.getTableName(position)),
        optional(() -> columns.getColumnName(position)));
  }

  /** The column of exactly this name, or else of this name in another case. */
  static @Nullable DeclaredColumn named(String name, List<DeclaredColumn> columns) {
    return Stream.concat(
            columns.stream().filter(column -> column.name.equals(name)),
            columns.stream().filter(column -> column.name.equalsIgnoreCase(name)))
        .findFirst()
        .orElse(null);
  }

  private interface Detail {
    @Nullable String get() throws SQLException;
  }

  private static String optional(Detail detail) {
    try {
      String text = detail.get();
      return text == null ? "" : text;
    } catch (SQLException | UnsupportedOperationException notKept) {
      return "";
    }
  }

  String upperTypeName() {
    return typeName.toUpperCase(Locale.ROOT);
  }
}
