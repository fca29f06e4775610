package dev.glint.session.catalog;

import dev.glint.sql.types.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a name in a database stands for. */
public sealed interface CatalogObject permits StoredTable, StoredView {
  ObjectName name();

  StructType schema();

  @Nullable String comment();

  Map<String, String> properties();
}
