package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A database, without what is in it. Its name is in lower case. */
@Evolving
public record DatabaseDescription(
    String name, String comment, @Nullable String location, Map<String, String> properties) {
  /** The database that every warehouse has. */
  public static final DatabaseDescription DEFAULT =
      new DatabaseDescription("default", "default database", null, Map.of());
}
