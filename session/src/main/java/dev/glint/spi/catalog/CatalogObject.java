package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a name in a database stands for. */
@Evolving
public sealed interface CatalogObject permits Table, StoredView {
  ObjectName name();

  StructType schema();

  @Nullable String comment();

  Map<String, String> properties();
}
