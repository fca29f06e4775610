package dev.glint.sql.catalog;

import org.jspecify.annotations.Nullable;

/**
 * A column of a table or a view.
 *
 * @param dataType as SQL writes it, such as {@code decimal(10,2)}
 * @param isBucket always false
 * @param isCluster always false
 */
public record Column(
    String name,
    @Nullable String description,
    String dataType,
    boolean nullable,
    boolean isPartition,
    boolean isBucket,
    boolean isCluster) {
  @Override
  public String toString() {
    return Descriptions.of(
        "Column",
        "name",
        name,
        "description",
        description,
        "dataType",
        dataType,
        "nullable",
        nullable,
        "isPartition",
        isPartition,
        "isBucket",
        isBucket,
        "isCluster",
        isCluster);
  }
}
