package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table, without its rows.
 *
 * @param schema all columns, those of {@code partitionedBy} last unless it has a {@link
 *     TableFormat}; CHAR and VARCHAR keep their types
 * @param defaults the SQL text of each column's DEFAULT, by the column's name
 * @param format the name of a file format, in lower case, or {@link #JDBC}
 * @param location where the files of an external table are; null for a table that the warehouse
 *     manages, or that another database holds
 * @param materialization null unless the table holds the rows of a materialized view
 * @param transforms all fields of the partitioning, if {@code partitionedBy} cannot say some;
 *     otherwise empty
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
    @Nullable Materialization materialization,
    TableRules rules,
    @Nullable Clustering clustering,
    List<PartitionTransform> transforms) {
  /** The format of a table that another database holds. */
  public static final String JDBC = "jdbc";

  /** A table that is partitioned by plain columns, if at all. */
  public TableDescription(
      ObjectName name,
      StructType schema,
      Map<String, String> defaults,
      String format,
      Map<String, String> options,
      List<String> partitionedBy,
      @Nullable String location,
      @Nullable String comment,
      Map<String, String> properties,
      @Nullable Materialization materialization,
      TableRules rules,
      @Nullable Clustering clustering) {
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
        materialization,
        rules,
        clustering,
        List.of());
  }

  /** A table without rules or clustering, which is not a materialized view. */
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
        null,
        TableRules.NONE,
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

  /** All fields of the partitioning, plain or not. */
  public List<PartitionTransform> partitionFields() {
    return transforms.isEmpty()
        ? partitionedBy.stream().map(column -> PartitionTransform.of(List.of(column))).toList()
        : transforms;
  }

  public List<StructField> partitionColumns() {
    return partitionedBy.stream().map(schema::apply).toList();
  }

  /** With more options, whose keys match in any letter case. */
  public TableDescription withOptions(Map<String, String> more) {

    DescriptionDraft draft = new DescriptionDraft(this);
    more.forEach((key, value) -> draft.apply(new TableChange.SetOption(key, value)));
    return draft.description();
  }

  public TableDescription renamed(ObjectName to) {
    DescriptionDraft draft = new DescriptionDraft(this);
    draft.name = to;
    return draft.description();
  }

  /** After changes that are valid, and whose names are exact, as {@link Table#alter} gets them. */
  public TableDescription altered(List<TableChange> changes) {
    DescriptionDraft draft = new DescriptionDraft(this);
    changes.forEach(draft::apply);
    return draft.description();
  }
}
