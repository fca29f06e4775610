package dev.glint.session.state;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.spi.catalog.ViewText;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;
import dev.glint.syntax.TableDefinition;
import org.jspecify.annotations.Nullable;

/** A view that is in no database. */
public sealed interface TemporaryView {
  StructType schema();

  /** What tells it from any other view, however alike. */
  Object identity();

  /**
   * A Dataset under a name: it goes on reading what its names meant when it was made.
   *
   * @param using the format and options of a view that is one source, and so takes INSERTs
   */
  record OfQuery(ResolvedQuery query, @Nullable TableDefinition using, Object identity)
      implements TemporaryView {
    public OfQuery(ResolvedQuery query) {
      this(query, null, new Object());
    }

    @Override
    public StructType schema() {
      return query.schema();
    }
  }

  /** A view made in SQL, whose names are looked up again at each use. */
  record OfSql(ViewText text, Relation parsed, Object identity) implements TemporaryView {
    public OfSql(ViewText text, Relation parsed) {
      this(text, parsed, new Object());
    }

    @Override
    public StructType schema() {
      return text.schema();
    }
  }
}
