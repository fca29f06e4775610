package dev.glint.iceberg;

import dev.glint.execution.plan.RowSink;
import dev.glint.spi.catalog.FormatCatalog;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableFormat;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The format {@code iceberg}. It names no class of the library, which loads with the first table.
 */
public final class IcebergFormat implements TableFormat {
  static final String NAME = "iceberg";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public @Nullable Table open(TableAddress address, Semantics semantics) {
    return PathTables.open(address, semantics);
  }

  @Override
  public RowSink create(TableDescription table, IfExists ifExists, Semantics semantics) {
    return PathTables.create(table, ifExists);
  }

  @Override
  public boolean hasTransforms() {
    return true;
  }

  @Override
  public boolean hasCatalogs() {
    return true;
  }

  @Override
  public FormatCatalog openCatalog(String name, Map<String, String> options) {
    return CatalogConnector.connect(name, options);
  }
}
