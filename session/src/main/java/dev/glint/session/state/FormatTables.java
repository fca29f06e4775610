package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.error.CatalogErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.session.warehouse.FormatTable;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.syntax.QualifiedName;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables of table formats for a session: by a path, under options, or as a part of
 * another.
 */
public record FormatTables(SessionState session) {
  /** The table of a table format that is at a path, under some options; or null. */
  public @Nullable Table findAtPath(String format, String path, Map<String, String> options) {
    Table table =
        FileSystems.<@Nullable Table>using(
            session.storage(),
            () ->
                new TableAddress(format, Locations.toPath(path), options)
                    .find(session.semantics()));
    return table == null
        ? null
        : FormatTable.atPath(table, session.storage(), session::checkMayWrite);
  }

  /** {@link #findAtPath}, for a table that must exist. */
  public Table getAtPath(String format, String path, Map<String, String> options) {
    Table table = findAtPath(format, path, options);
    if (table == null) {
      throw TableFormatErrors.noTable(format, path);
    }
    return table;
  }

  /** A table of a table format again, under other options. */
  public Table reopen(Table table, Map<String, String> options) {
    TableAddress address = requireNonNull(table.address());
    if (table.name().isOwn()) {
      return getAtPath(address.format(), address.location(), options);
    }
    Table found = session.catalog().open(table.name(), options, session.semantics());
    if (found == null) {
      throw CatalogErrors.noSuchTable(table.name().toString());
    }
    return found;
  }

  /** What the path of a reader or writer of a table format stands for. */
  public QualifiedName nameOfPath(String format, String path) {
    return ObjectName.isPath(path)
        ? QualifiedName.of(format, path)
        : requireNonNull(TableFormats.find(format)).hasCatalogs()
            ? new QualifiedName(session.parser().multipartName(path), null)
            : QualifiedName.of(format, "./" + path);
  }

  /**
   * What a name such as {@code db.t.snapshots} stands for, as a path with its part after a {@code
   * #}; null unless it names a part of such a table. Another catalog finds the parts of its tables
   * itself.
   *
   * @param database the key of the database in which names are looked up
   */
  @Nullable QualifiedName pathOfPart(QualifiedName name, String database) {
    List<String> table = name.qualifier();
    boolean stated = table.get(0).equalsIgnoreCase(ObjectName.CATALOG);
    boolean own =
        ObjectName.isPath(table.get(table.size() - 1))
            || stated
            || (!session.catalogs().isDeclared(table.get(0))
                && DatabaseName.ofKey(database).isOwn());
    NamedRelation named =
        own && table.size() == (stated ? 3 : 2)
            ? NamedRelation.find(session, new QualifiedName(table, name.origin()), false, database)
            : null;
    TableAddress address =
        named != null && named.stored() instanceof Table owner ? owner.address() : null;
    return address == null
        ? null
        : QualifiedName.of(address.format(), address.location() + "#" + name.last());
  }
}
