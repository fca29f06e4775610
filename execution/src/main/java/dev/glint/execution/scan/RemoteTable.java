package dev.glint.execution.scan;

import java.util.List;

/**
 * A table of another database, which can do some of a query's work. The optimizer writes the SQL;
 * the table says what its database may be trusted with, and runs it.
 */
public interface RemoteTable extends Source {
  /** The work that the user can keep from the database. */
  enum Operation {
    FILTER,
    AGGREGATE,
    JOIN,
    LIMIT,
    OFFSET
  }

  RemoteDatabase database();

  boolean allows(Operation operation);

  /** What follows FROM, as the user wrote it. */
  String relation();

  /** Whether the relation is a table's name. Any other text may hold a secret. */
  boolean isNamed();

  RemoteField field(int column);

  /** The condition of each split; one that is {@link RemoteSql#NONE} if the table is read whole. */
  List<RemoteSql> partitions();

  /** This table for one query, which asks the database for its statistics when first needed. */
  RemoteTable withStatistics();

  /** Whether the database can find the rows with a given value without reading them all. */
  boolean isIndexed(int column);

  /** The rows for which a condition on the bare columns holds, with the statistics of all rows. */
  RemoteTable where(RemoteSql condition);

  /** Asks whether some columns hold only values of their declared types, in the usual form. */
  boolean holdsDeclaredTypes(List<Integer> columns);
}
