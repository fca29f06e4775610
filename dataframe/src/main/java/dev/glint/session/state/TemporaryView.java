package dev.glint.session.state;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.session.catalog.ViewText;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;

/** A view that is in no database. Two are the same only if they are one object. */
public sealed interface TemporaryView {
  StructType schema();

  /** A Dataset under a name: it goes on reading what its names meant when it was made. */
  record OfQuery(ResolvedQuery query) implements TemporaryView {
    @Override
    public StructType schema() {
      return query.schema();
    }
  }

  /** A view made in SQL, whose names are looked up again at each use. */
  record OfSql(ViewText text, Relation parsed) implements TemporaryView {
    @Override
    public StructType schema() {
      return text.schema();
    }
  }
}
