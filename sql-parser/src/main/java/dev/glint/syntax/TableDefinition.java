package dev.glint.syntax;

import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.spi.catalog.change.PartitionTransform;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of CREATE TABLE that describe the table.
 *
 * @param columns empty when not stated; typed columns of PARTITIONED BY are appended here
 * @param format that of USING or STORED AS, as written
 * @param constraints with an empty name where none is stated
 * @param generated the text of each generated column's expression
 * @param transforms all fields of PARTITIONED BY, if some are not plain columns; otherwise empty
 */
public record TableDefinition(
    List<ColumnDefinition> columns,
    @Nullable String format,
    Map<String, String> options,
    List<String> partitionedBy,
    @Nullable String location,
    @Nullable String comment,
    Map<String, String> properties,
    List<Constraint> constraints,
    Map<String, String> generated,
    Map<String, Identity> identities,
    @Nullable Clustering clustering,
    List<PartitionTransform> transforms) {
  /** A table without constraints, generated columns or clustering. */
  public TableDefinition(
      List<ColumnDefinition> columns,
      @Nullable String format,
      Map<String, String> options,
      List<String> partitionedBy,
      @Nullable String location,
      @Nullable String comment,
      Map<String, String> properties) {
    this(
        columns,
        format,
        options,
        partitionedBy,
        location,
        comment,
        properties,
        List.of(),
        Map.of(),
        Map.of(),
        null,
        List.of());
  }

  public TableDefinition clusteredBy(@Nullable Clustering other) {
    return new TableDefinition(
        columns,
        format,
        options,
        partitionedBy,
        location,
        comment,
        properties,
        constraints,
        generated,
        identities,
        other,
        transforms);
  }

  public TableDefinition partitionedBy(List<PartitionTransform> fields) {
    return new TableDefinition(
        columns,
        format,
        options,
        PartitionTransform.plainColumns(fields),
        location,
        comment,
        properties,
        constraints,
        generated,
        identities,
        clustering,
        PartitionTransform.unlessPlain(fields));
  }
}
