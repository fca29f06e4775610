package dev.glint.session.state;

import dev.glint.spi.catalog.StoredFunction;
import dev.glint.syntax.QualifiedName;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A function in SQL, as a name in a session finds it. */
public record NamedFunction(StoredFunction definition, boolean temporary) {
  /** The name as listings and result columns show it. */
  public List<String> parts() {
    return temporary ? List.of(definition.name().name()) : definition.name().parts();
  }

  /** A line about it for listings. */
  public String description() {
    return Objects.toString(definition.comment(), "A function in SQL.");
  }

  /** The temporary function of a name, or else the one in a database, or null. */
  static @Nullable NamedFunction find(
      SessionState session, QualifiedName name, boolean seesTemporary, String database) {
    boolean ofSession = VariableScope.namesSession(name.qualifier());
    StoredFunction temporary =
        seesTemporary && (ofSession || name.qualifier().isEmpty())
            ? session.temporaryFunctions().get(name.last().toLowerCase(Locale.ROOT))
            : null;
    if (temporary != null) {
      return new NamedFunction(temporary, true);
    }
    boolean ofSystem =
        name.qualifier().size() == 2 && name.qualifier().get(0).equalsIgnoreCase("system");
    StoredFunction stored =
        ofSystem ? null : session.catalog().findFunction(session.qualify(name, database));
    return stored == null ? null : new NamedFunction(stored, false);
  }

  @Override
  public String toString() {
    return String.join(".", parts());
  }
}
