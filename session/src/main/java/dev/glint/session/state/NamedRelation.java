package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CatalogErrors;
import dev.glint.session.run.TableReference;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.Materialization;
import dev.glint.spi.catalog.Table;
import dev.glint.sql.types.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a name stands for in a session.
 *
 * @param parts the full name
 * @param holder the temporary views that have it, if it is one
 */
public record NamedRelation(
    List<String> parts,
    @Nullable CatalogObject stored,
    @Nullable TemporaryView temporary,
    @Nullable TemporaryViews holder) {
  public static NamedRelation of(CatalogObject stored) {
    return new NamedRelation(stored.name().parts(), stored, null, null);
  }

  public String name() {
    return parts.get(parts.size() - 1);
  }

  /** The database; empty for a session's own temporary view. */
  public String database() {
    return stored != null ? stored.name().database() : parts.size() == 1 ? "" : parts.get(0);
  }

  public boolean isTemporary() {
    return temporary != null;
  }

  public boolean isView() {
    return !(stored instanceof Table) || materialization() != null;
  }

  /** Null unless it is a materialized view. */
  public @Nullable Materialization materialization() {
    return stored instanceof Table table ? table.description().materialization() : null;
  }

  public StructType schema() {
    return stored != null ? stored.schema() : requireNonNull(temporary).schema();
  }

  public @Nullable String comment() {
    return stored == null ? null : stored.comment();
  }

  /** The columns that it is partitioned by. */
  public List<String> partitionedBy() {
    return stored instanceof Table table ? table.description().partitionedBy() : List.of();
  }

  /** The table that it must be for {@code operation} to make sense. */
  public Table table(String operation) {
    if (materialization() != null) {
      throw CatalogErrors.notForMaterializedView(toString(), operation);
    } else if (stored instanceof Table table) {
      return table;
    }
    throw CatalogErrors.expectedTable(toString(), operation);
  }

  /** An identity that does not equal that of a later table or view of the same name. */
  public Object target() {
    return stored instanceof Table table
        ? TableReference.to(table)
        : stored != null ? stored : requireNonNull(temporary).identity();
  }

  @Override
  public String toString() {
    return String.join(".", parts);
  }
}
