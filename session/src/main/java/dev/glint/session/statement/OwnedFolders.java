package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.task.Cancellation;
import dev.glint.error.AlterErrors;
import dev.glint.error.OutputErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SharedState;
import dev.glint.session.state.SparkSettings;
import dev.glint.session.warehouse.FormatTable;
import dev.glint.spi.FileStatus;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.syntax.HiddenProperties;
import java.io.IOException;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folders of the tables in a database that has a LOCATION, and of a table format's tables. Such
 * a table is read and written as an external one, but its folder is made for it and deleted with
 * it.
 */
record OwnedFolders(SessionState session) {
  static final String KEY = HiddenProperties.PREFIX + "ownsFolder";
  static final TableChange DISOWN = new TableChange.SetProperty(KEY, null);

  static boolean isOwned(TableDescription table) {
    return table.properties().containsKey(KEY);
  }

  /**
   * The folder for a new table; null if its database has no location, unless one is {@code needed}.
   */
  @Nullable String choose(ObjectName name, boolean needed) {
    Catalog catalog = session.catalog();
    String root =
        catalog.hasDatabase(name.database()) ? catalog.database(name.database()).location() : null;
    if (root == null && needed) {
      String warehouse = session.settings().text(SparkSettings.WAREHOUSE);
      if (warehouse.equals(SharedState.IN_MEMORY)) {
        throw TableFormatErrors.needsLocation(name.toString());
      }
      root = Locations.child(Locations.toPathIgnoringDefault(warehouse), name.database() + ".db");
    }
    if (root == null) {
      return null;
    } else if (catalog.find(name) instanceof Table old && isOwned(FormatTable.catalogEntry(old))) {
      return FormatTable.catalogEntry(old).location();
    }

    String folder = Locations.child(root, name.name());
    // A renamed table keeps its folder.
    if (catalog.databases().stream()
        .flatMap(database -> catalog.list(database.name()).stream())
        .flatMap(
            o ->
                Stream.ofNullable(
                    o instanceof Table t ? FormatTable.catalogEntry(t).location() : null))
        .anyMatch(location -> contains(folder, location))) {
      return folder + "-" + UUID.randomUUID();
    }
    try (Cancellation.Binding ignored = FileSystems.use(session.storage())) {
      if (FileSystems.of(folder).status(folder) != null
          && !FileSystems.list(folder, entry -> true).isEmpty()) {
        throw AlterErrors.locationInUse(name.toString(), folder);
      }
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(folder, e);
    }
    return folder;
  }

  /** As {@link #delete}, unless the table's successor is in the same folder. */
  void deleteUnless(@Nullable CatalogObject gone, @Nullable String kept) {
    String folder = gone instanceof Table table ? FormatTable.catalogEntry(table).location() : null;
    if (folder != null && (kept == null || !contains(folder, kept))) {
      delete(gone);
    }
  }

  /** Deletes the folder of what has been dropped or replaced, if it owned one. */
  void delete(@Nullable CatalogObject gone) {
    if (gone instanceof Table table && isOwned(FormatTable.catalogEntry(table))) {
      String folder = requireNonNull(FormatTable.catalogEntry(table).location());
      session.checkMayWrite("the files at " + folder);
      try (Cancellation.Binding ignored = FileSystems.use(session.storage())) {
        FileStatus found = FileSystems.of(folder).status(folder);
        if (found != null) {
          FileSystems.deleteTree(found);
        }
      } catch (IOException e) {
        throw OutputErrors.cannotWrite(folder, e);
      }
    }
  }

  private static boolean contains(String folder, String location) {
    return Locations.child(Locations.toPath(location), "")
        .startsWith(Locations.child(Locations.toPath(folder), ""));
  }
}
