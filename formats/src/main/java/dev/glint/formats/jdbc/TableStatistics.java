package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.RemoteDatabase;
import java.io.Serializable;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a database tells about a table.
 *
 * @param columns by the column's name
 * @param indexed whether the column of some name leads an index
 */
record TableStatistics(
    long rows, Map<String, ColumnStatistics> columns, Predicate<String> indexed) {
  /** Counting could cost as much as reading, so the planner is told of a fairly large table. */
  static final TableStatistics UNKNOWN = new TableStatistics(1_000_000, Map.of(), name -> false);

  /** The first of some counts, or a guess if the database has none. */
  static long rows(List<String> counts) {
    return counts.isEmpty() || counts.get(0) == null
        ? UNKNOWN.rows
        : (long) Double.parseDouble(counts.get(0));
  }

  /** Asks once, when first needed, and never travels with its answer. */
  static final class Lookup implements Serializable {
    private static final long serialVersionUID = 1;

    private final RemoteRelation relation;
    private final Dialect dialect;
    private transient @Nullable TableStatistics known;

    Lookup(RemoteRelation relation, Dialect dialect) {
      this.relation = relation;
      this.dialect = dialect;
    }

    synchronized TableStatistics get() {
      if (known == null) {
        known = ask();
      }
      return known;
    }

    /** A user who may read a table need not be allowed to read its statistics. */
    private TableStatistics ask() {
      if (dialect.semantics().product() == RemoteDatabase.Product.OTHER
          || relation.options().get("prepareQuery") != null) {
        return UNKNOWN;
      }
      try (RemoteConnection connection = new RemoteConnection(relation, dialect)) {
        try {
          return dialect.semantics().statistics(connection);
        } catch (SQLException refused) {
          connection.checkCancelled();
          return UNKNOWN;
        }
      } catch (SQLException e) {
        throw relation.cannotRead("", e);
      }
    }
  }
}
