package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A table, without its rows.
 *
 * @param schema all columns, those of {@code partitionedBy} last; CHAR and VARCHAR keep their types
 * @param defaults the SQL text of each column's DEFAULT, by the column's name
 * @param format the name of a file format, in lower case, or {@link #JDBC}
 * @param location where the files of an external table are; null for a table that the warehouse
 *     manages, or that another database holds
 * @param materialization null unless the table holds the rows of a materialized view
 */
@Evolving
public record TableDescription(
    ObjectName name,
    StructType schema,
    Map<String, String> defaults,
    String format,
    Map<String, String> options,
    List<String> partitionedBy,
    @Nullable String location,
    @Nullable String comment,
    Map<String, String> properties,
    @Nullable Materialization materialization) {
  /** The format of a table that another database holds. */
  public static final String JDBC = "jdbc";

  /** A table that is not a materialized view. */
  public TableDescription(
      ObjectName name,
      StructType schema,
      Map<String, String> defaults,
      String format,
      Map<String, String> options,
      List<String> partitionedBy,
      @Nullable String location,
      @Nullable String comment,
      Map<String, String> properties) {
    this(
        name,
        schema,
        defaults,
        format,
        options,
        partitionedBy,
        location,
        comment,
        properties,
        null);
  }

  public boolean isMaterializedView() {
    return materialization != null;
  }

  /** Its kind and name, for plans and messages. */
  public String label() {
    return (isMaterializedView() ? "materialized view " : "table ") + name;
  }

  /** Whether the warehouse keeps the rows. */
  public boolean isManaged() {
    return location == null && !format.equals(JDBC);
  }

  public List<StructField> partitionColumns() {
    return partitionedBy.stream().map(schema::apply).toList();
  }

  /** With more options, whose keys match in any letter case. */
  public TableDescription withOptions(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(options);
    all.putAll(more);
    return new TableDescription(
        name,
        schema,
        defaults,
        format,
        all,
        partitionedBy,
        location,
        comment,
        properties,
        materialization);
  }

  public TableDescription renamed(ObjectName to) {
    return new TableDescription(
        to,
        schema,
        defaults,
        format,
        options,
        partitionedBy,
        location,
        comment,
        properties,
        materialization);
  }
}
