package dev.glint.syntax;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * A column in CREATE TABLE.
 *
 * @param defaultSql the text of the DEFAULT expression, which is what a catalog stores
 */
public record ColumnDefinition(
    String name,
    DataType type,
    boolean nullable,
    @Nullable String defaultSql,
    @Nullable String comment) {
  /** The column as a field, with its comment. */
  public StructField field() {
    StructField field = new StructField(name, type, nullable);
    return comment == null ? field : field.withComment(comment);
  }
}
