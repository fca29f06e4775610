package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The full name of a table or stored view. In Glint's own catalog it is in lower case, but for a
 * path.
 */
@Evolving
public record ObjectName(String catalog, String database, String name) {
  /**
   * Glint's own catalog. It keeps Spark's name, so that qualified names in existing SQL resolve.
   */
  public static final String CATALOG = "spark_catalog";

  /** The database that global temporary views appear in. */
  public static final String GLOBAL_TEMP = "global_temp";

  public ObjectName {
    if (catalog.equalsIgnoreCase(CATALOG)) {
      catalog = CATALOG;
      database = database.toLowerCase(Locale.ROOT);
      name = isPath(name) ? name : name.toLowerCase(Locale.ROOT);
    }
  }

  /** Whether a name is the path of a table, which its format's name then qualifies. */
  public static boolean isPath(String name) {
    return name.indexOf('/') >= 0 || name.indexOf('\\') >= 0;
  }

  /** A name in Glint's own catalog. */
  public ObjectName(String database, String name) {
    this(CATALOG, database, name);
  }

  /** Whether it is in Glint's own catalog. */
  public boolean isOwn() {
    return catalog.equals(CATALOG);
  }

  public DatabaseName namespace() {
    return new DatabaseName(catalog, database);
  }

  public List<String> parts() {
    List<String> parts = new ArrayList<>(namespace().parts());
    parts.add(name);
    return List.copyOf(parts);
  }

  @Override
  public String toString() {
    return isOwn() ? database + "." + name : String.join(".", parts());
  }
}
