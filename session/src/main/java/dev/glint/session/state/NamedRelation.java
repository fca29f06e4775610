package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CatalogErrors;
import dev.glint.session.run.TableReference;
import dev.glint.session.warehouse.FormatTable;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.Materialization;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.QualifiedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  private static NamedRelation of(SessionState session, CatalogObject stored) {
    return of(stored instanceof FormatTable table ? table.within(session.storage()) : stored);
  }

  /**
   * The temporary view of a name, or else the table or stored view, or null.
   *
   * @param database the key of the database in which a name without a qualifier is looked up
   */
  static @Nullable NamedRelation find(
      SessionState session, QualifiedName name, boolean seesTemporary, String database) {
    List<String> parts = name.parts();
    boolean global = parts.size() == 2 && parts.get(0).equalsIgnoreCase(ObjectName.GLOBAL_TEMP);
    NamedRelation view =
        seesTemporary && (global || parts.size() == 1)
            ? findTemporary(session, name.last(), global)
            : null;
    return view != null ? view : findStored(session, name, database);
  }

  /** What a database holds, and then the session's temporary views. */
  static List<NamedRelation> list(SessionState session, String database) {
    List<NamedRelation> all = new ArrayList<>();
    if (database.equalsIgnoreCase(ObjectName.GLOBAL_TEMP)) {
      addTemporary(session, true, all);
    } else {
      session.catalog().list(database).forEach(object -> all.add(of(session, object)));
    }
    addTemporary(session, false, all);
    return all;
  }

  private static @Nullable NamedRelation findStored(
      SessionState session, QualifiedName name, String database) {
    List<String> parts = name.parts();
    if (parts.size() == 2
        && ObjectName.isPath(name.last())
        && TableFormats.find(parts.get(0)) != null) {
      Table table = session.formatTables().findAtPath(parts.get(0), name.last(), Map.of());
      return table == null ? null : of(table);
    }
    QualifiedName path =
        parts.size() > 2 ? session.formatTables().pathOfPart(name, database) : null;
    if (path != null) {
      return findStored(session, path, database);
    }
    CatalogObject object = session.catalog().find(session.qualify(name, database));
    return object == null ? null : of(session, object);
  }

  private static @Nullable NamedRelation findTemporary(
      SessionState session, String name, boolean global) {
    TemporaryViews views = session.views(global);
    TemporaryView view = views.find(name);
    return view == null
        ? null
        : new NamedRelation(
            global ? List.of(ObjectName.GLOBAL_TEMP, name) : List.of(name), null, view, views);
  }

  private static void addTemporary(SessionState session, boolean global, List<NamedRelation> all) {
    for (String name : session.views(global).names()) {
      NamedRelation view = findTemporary(session, name, global);
      if (view != null) {
        all.add(view);
      }
    }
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
