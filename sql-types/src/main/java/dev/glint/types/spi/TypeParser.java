package dev.glint.types.spi;

/**
 * Parses DDL text; found through {@link java.util.ServiceLoader}. The results are declared as
 * objects so that this package and that of the types do not depend on each other.
 */
public interface TypeParser {
  /** The {@code DataType} of text such as {@code ARRAY<INT>}. */
  Object parseType(String ddl);

  /** The {@code StructType} of text such as {@code a INT, b STRING}. */
  Object parseSchema(String ddl);

  /** A parser for which a plain {@code TIMESTAMP} is {@code TIMESTAMP_NTZ}. */
  TypeParser preferringWallClock();
}
