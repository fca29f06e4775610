package dev.glint.session.state;

import dev.glint.spi.catalog.Table;
import dev.glint.syntax.QualifiedName;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a name stood for when a statement was resolved.
 *
 * @param database where it was looked for, if it has no qualifier
 * @param meaning all that resolving takes from the table or view, and none of its rows
 */
public record NameBinding(
    QualifiedName name, boolean seesTemporary, String database, List<?> meaning) {

  static List<?> meaning(SessionState session, @Nullable NamedRelation named) {
    return named == null
        ? List.of()
        : Arrays.asList(
            named.parts(),
            named.target(),
            named.temporary(),
            named.stored() instanceof Table table ? table.description() : null,
            session.shared().caches().queryOf(named.target()));
  }

  /** Whether the name still stands for the same. */
  public boolean holdsIn(SessionState session) {
    return meaning.equals(
        meaning(session, NamedRelation.find(session, name, seesTemporary, database)));
  }
}
