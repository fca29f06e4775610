package dev.glint.execution.scan;

import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Another database, as one user reaches it. Two are equal if one connection can stand for the
 * other, so that one statement can read the tables of both.
 */
public interface RemoteDatabase {
  /** Whose SQL it speaks. */
  enum Product {
    POSTGRESQL,
    MYSQL,
    SQLITE,
    H2,
    DUCKDB,
    /** Any other, which is sent only conditions that Glint checks again. */
    OTHER
  }

  Product product();

  /** What encloses a name; empty if nothing does. */
  String identifierQuote();

  /** Whether it joins on equalities in linear time, even without an index. */
  boolean hashesJoins();

  /**
   * A result that is computed from {@link ExactForm exact forms} and literals; null if the database
   * has no such type.
   */
  @Nullable RemoteField computed(DataType type);

  /** A boxed value in the {@link ExactForm} of its type; null if it cannot be sent. */
  @Nullable RemoteSql literal(Object value, DataType type);

  /** A column of a statement's result. */
  record Output(String alias, RemoteField field, ColumnStatistics statistics)
      implements Serializable {}

  /**
   * The rows of some queries, each of which is one split.
   *
   * @param shown the query for plans, which holds no secret
   * @param rows how many rows are expected
   */
  Source query(List<RemoteSql> statements, String shown, List<Output> outputs, long rows);
}
