package dev.glint.syntax;

import dev.glint.error.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The name of a table, view, database or function, in one or more parts. */
public record QualifiedName(List<String> parts, @Nullable Origin origin) {
  public static QualifiedName of(String... parts) {
    return new QualifiedName(List.of(parts), null);
  }

  public String last() {
    return parts.get(parts.size() - 1);
  }

  /** All parts but the last. */
  public List<String> qualifier() {
    return parts.subList(0, parts.size() - 1);
  }

  @Override
  public String toString() {
    return String.join(".", parts);
  }
}
