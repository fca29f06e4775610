package dev.glint.delta;

import dev.glint.analyzer.UserTableFunction;
import dev.glint.delta.table.DeltaTable;
import dev.glint.execution.plan.RowSink;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableFormat;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import org.jspecify.annotations.Nullable;

/** Delta Lake. */
public final class DeltaFormat implements TableFormat {
  @Override
  public String name() {
    return "delta";
  }

  @Override
  public @Nullable Table open(TableAddress address, Semantics semantics) {
    return DeltaTable.open(address, semantics);
  }

  @Override
  public RowSink create(TableDescription table, IfExists ifExists, Semantics semantics) {
    return DeltaTable.create(table, ifExists, semantics);
  }

  @Override
  public boolean nullFailsCheck() {
    return true;
  }

  @Override
  public @Nullable UserTableFunction tableFunction(String name) {
    return name.equals("table_changes") || name.equals("table_changes_by_path")
        ? new TableChanges(name)
        : null;
  }
}
