package dev.glint.session.warehouse;

import dev.glint.error.WarehouseErrors;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.TableChange;
import java.util.List;
import java.util.Objects;

/**
 * Alters a table. A change of its comment, properties or options holds whatever others have done.
 * Any other conflicts with a change of the columns or rules, and one that makes a new demand of the
 * rows also conflicts with a change of those.
 *
 * @param seen the version that the changes were checked against
 */
record Alteration(TableVersion seen, List<TableChange> changes) implements Edit {
  @Override
  public List<Change> plan(WarehouseVersion now) {
    TableVersion target = now.tables().get(seen.id());
    if (target == null || changes.stream().anyMatch(change -> isOutdated(change, target))) {
      throw WarehouseErrors.changedMeanwhile(seen.description().name().toString());
    }
    TableDescription table = target.description();
    ColumnHistory history =
        table.isManaged() && changes.stream().anyMatch(ColumnHistory::startsLayout)
            ? target.history().after(changes, table.schema(), target.byLayout().keySet())
            : target.history();
    return List.of(new Change.PutTable(target.id(), table.altered(changes), history));
  }

  private boolean isOutdated(TableChange change, TableVersion target) {
    if (change instanceof TableChange.SetProperty
        || change instanceof TableChange.SetComment
        || change instanceof TableChange.SetOption) {
      return false;
    }
    return !target.takesRowsOf(seen)
        || !target.description().rules().equals(seen.description().rules())
        || !Objects.equals(target.description().clustering(), seen.description().clustering())
        || (demandsOfRows(change) && target.rowsHash() != seen.rowsHash());
  }

  private static boolean demandsOfRows(TableChange change) {
    return change instanceof TableChange.AddConstraint
        || (change instanceof TableChange.SetNullable set && !set.nullable())
        || (change instanceof TableChange.AddColumn add && !add.field().nullable());
  }
}
