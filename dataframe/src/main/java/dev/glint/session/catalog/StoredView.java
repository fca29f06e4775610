package dev.glint.session.catalog;

import dev.glint.sql.types.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A view in a database. */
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
