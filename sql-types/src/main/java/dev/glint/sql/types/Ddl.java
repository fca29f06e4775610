package dev.glint.sql.types;

import dev.glint.error.SqlError;
import dev.glint.sql.ParseException;
import dev.glint.types.ddl.DdlParser;

/**
 * Types to and from DDL text. Spark's API makes parsing a method of the types, so this one class
 * uses the packages that are built on them.
 */
final class Ddl {
  private Ddl() {}

  static DataType parseType(String ddl) {
    try {
      return DdlParser.parseType(ddl, false);
    } catch (SqlError e) {
      throw translated(e);
    }
  }

  static StructType parseSchema(String ddl) {
    try {
      return DdlParser.parseSchema(ddl, false);
    } catch (SqlError e) {
      throw translated(e);
    }
  }

  private static ParseException translated(SqlError error) {
    return new ParseException(
        error.getMessage(),
        error.condition(),
        error.sqlState(),
        error.parameters(),
        error.queryContext(),
        error.line(),
        error.startPosition(),
        error.getCause());
  }

  /** The name, in backquotes unless it is a plain identifier. */
  static String quote(String name) {
    return name.matches("[A-Za-z_][A-Za-z0-9_]*") ? name : "`" + name.replace("`", "``") + "`";
  }
}
