package dev.glint.sql.types;

import dev.glint.types.spi.PublicErrors;
import dev.glint.types.spi.TypeParser;
import java.util.ServiceLoader;

/** Types to and from DDL text. */
final class Ddl {
  private Ddl() {}

  static DataType parseType(String ddl) {
    try {
      return (DataType) parser().parseType(ddl);
    } catch (RuntimeException e) {
      throw translated(e);
    }
  }

  static StructType parseSchema(String ddl) {
    try {
      return (StructType) parser().parseSchema(ddl);
    } catch (RuntimeException e) {
      throw translated(e);
    }
  }

  private static RuntimeException translated(RuntimeException failure) {
    return ServiceLoader.load(PublicErrors.class, Ddl.class.getClassLoader())
        .findFirst()
        .map(errors -> errors.translate(failure))
        .orElse(failure);
  }

  /** The name, in backquotes unless it is a plain identifier. */
  static String quote(String name) {
    return name.matches("[A-Za-z_][A-Za-z0-9_]*") ? name : "`" + name.replace("`", "``") + "`";
  }

  private static TypeParser parser() {
    return ServiceLoader.load(TypeParser.class, Ddl.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException("Parsing DDL needs glint-sql-parser on the class path"));
  }
}
