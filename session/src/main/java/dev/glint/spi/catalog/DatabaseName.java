package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import java.util.ArrayList;
import java.util.List;

/**
 * A database together with its catalog.
 *
 * @param database in a {@link FormatCatalog}, its levels with dots between; empty for the top
 */
@Evolving
public record DatabaseName(String catalog, String database) {
  /** The reverse of {@link #key}. */
  public static DatabaseName ofKey(String key) {
    int dot = key.indexOf('.');
    return dot < 0
        ? new DatabaseName(ObjectName.CATALOG, key)
        : new DatabaseName(key.substring(0, dot), key.substring(dot + 1));
  }

  /** Whether it is in Glint's own catalog. */
  public boolean isOwn() {
    return catalog.equals(ObjectName.CATALOG);
  }

  /**
   * The one text by which a session and a stored view know it. Only another catalog's has a dot.
   */
  public String key() {
    return isOwn() ? database : catalog + "." + database;
  }

  public List<String> levels() {
    return isOwn()
        ? List.of(database)
        : database.isEmpty() ? List.of() : List.of(database.split("\\.", -1));
  }

  /** The catalog, and then the levels. */
  public List<String> parts() {
    List<String> parts = new ArrayList<>(levels());
    parts.add(0, catalog);
    return List.copyOf(parts);
  }

  public ObjectName child(String name) {
    return new ObjectName(catalog, database, name);
  }
}
