package dev.glint.session.catalog;

import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table, without its rows.
 *
 * @param schema all columns, those of {@code partitionedBy} last; CHAR and VARCHAR keep their types
 * @param defaults the SQL text of each column's DEFAULT, by the column's name
 * @param format the name of a file format, in lower case
 * @param location where the files of an external table are; null for a table that the warehouse
 *     manages
 */
public record TableDescription(
    ObjectName name,
    StructType schema,
    Map<String, String> defaults,
    String format,
    Map<String, String> options,
    List<String> partitionedBy,
    @Nullable String location,
    @Nullable String comment,
    Map<String, String> properties) {
  public TableDescription renamed(ObjectName to) {
    return new TableDescription(
        to, schema, defaults, format, options, partitionedBy, location, comment, properties);
  }
}
