package dev.glint.session.catalog;

import java.util.List;
import java.util.Locale;

/** The full name of a table or stored view. Both parts are in lower case. */
public record ObjectName(String database, String name) {
  /** The one catalog. It keeps Spark's name, so that qualified names in existing SQL resolve. */
  public static final String CATALOG = "spark_catalog";

  public ObjectName {
    database = database.toLowerCase(Locale.ROOT);
    name = name.toLowerCase(Locale.ROOT);
  }

  public List<String> parts() {
    return List.of(CATALOG, database, name);
  }

  @Override
  public String toString() {
    return database + "." + name;
  }
}
