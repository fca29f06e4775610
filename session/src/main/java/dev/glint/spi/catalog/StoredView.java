package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A view in a database. */
@Evolving
public record StoredView(
    ObjectName name, ViewText text, @Nullable String comment, Map<String, String> properties)
    implements CatalogObject {
  @Override
  public StructType schema() {
    return text.schema();
  }

  public StoredView renamed(ObjectName to) {
    return new StoredView(to, text, comment, properties);
  }
}
