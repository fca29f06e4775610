package dev.glint.session.run;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table in a plan that is not being run. Each run {@link TableBindings binds} it to one snapshot,
 * so a Dataset sees the rows that its table has at each action.
 *
 * @param address null for a table that the warehouse has
 */
public record TableReference(
    String id,
    ObjectName name,
    StructType schema,
    boolean inFiles,
    String fileFormat,
    @Nullable TableAddress address)
    implements Source {
  public static TableReference to(Table table) {
    TableAddress byPath =
        ObjectName.isPath(table.name().name()) || !table.name().isOwn() ? table.address() : null;
    return new TableReference(
        table.id(),
        table.name(),
        table.schema(),
        table.inFiles(),
        table.description().format(),
        byPath);
  }

  public static boolean isTo(String tableId, Source source) {
    return source instanceof TableReference table && table.id.equals(tableId);
  }

  @Override
  public String describe() {
    return "table " + name;
  }

  @Override
  public long estimateRows() {
    throw unbound(describe());
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    throw unbound(describe());
  }

  /** A renamed table is the same table, but one with other columns is not. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableReference table
        && table.id.equals(id)
        && table.schema.equals(schema);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  static SqlError unbound(String source) {
    return GeneralErrors.internal("The source " + source + " is read without a snapshot.");
  }
}
