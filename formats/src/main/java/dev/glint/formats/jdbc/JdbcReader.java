package dev.glint.formats.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.BufferLimits;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the partitions of one task, over one connection. */
final class JdbcReader extends BatchReader<JdbcReader.Partition> {
  private static final int FETCHED_ROWS = 4096;

  /** The number of rows between checks of a batch's size in bytes. */
  private static final int MEASURED_ROWS = 16;

  private final Factory scan;
  private final BatchBuilder batch;
  private final BufferLimits limits;
  private final int chosenFetchRows;
  private @Nullable RemoteConnection connection;
  private @Nullable PreparedStatement statement;
  private @Nullable ResultSet rows;

  /** The rows of one query. */
  record Partition(RemoteSql query) implements Split {
    @Override
    public long weight() {
      return 1;
    }
  }

  /** Makes the reader of each task. */
  record Factory(
      RemoteRelation database, Dialect dialect, List<RemoteColumn> columns, int batchSize)
      implements Splits.ReaderFactory<Partition> {
    @Override
    public JdbcReader create(Arena arena) {
      return new JdbcReader(this, arena);
    }

    @Override
    public boolean keepsOrder() {
      return false;
    }
  }

  private JdbcReader(Factory scan, Arena arena) {
    super(arena);
    this.scan = scan;
    this.limits = arena.limits();
    this.batch =
        new BatchBuilder(scan.columns.stream().map(c -> inQueries(c.type())).toList(), arena);
    this.chosenFetchRows =
        (int) scan.database.options().number("fetchsize", 0, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Only a table has CHAR and VARCHAR. */
  private static DataType inQueries(DataType type) {
    if (type instanceof ArrayType array) {
      return new ArrayType(inQueries(array.elementType()), array.containsNull());
    }
    return Kind.of(type) == Kind.STRING ? StringTypes.unbounded(type) : type;
  }

  @Override
  public void open(Partition partition) {
    RemoteSql query = partition.query;
    try {
      if (connection == null) {
        connection = new RemoteConnection(scan.database, scan.dialect);
      }
      if (statement != null) {
        statement.close();
      }

      statement = connection.prepare(connection.prefixed(query.text()), query.parameters());
      int firstFetch = followsRowSize() ? MEASURED_ROWS : FETCHED_ROWS;
      scan.dialect.stream(statement, chosenFetchRows > 0 ? chosenFetchRows : firstFetch);
      rows = statement.executeQuery();
    } catch (SQLException e) {
      throw explain("", e);
    }
  }

  private boolean followsRowSize() {
    return chosenFetchRows <= 0 && scan.dialect.resizesFetch();
  }

  @Override
  protected @Nullable Batch nextBatch() {
    batch.reset();
    try {
      while (rows != null && batch.size() < scan.batchSize) {
        if (!rows.next()) {
          rows = null;
          // A database may answer a request to cancel with the early end of the result.
          requireNonNull(connection).checkCancelled();
        } else if (!appendRow(rows)) {
          break;
        }
      }
    } catch (SQLException e) {
      throw explain("", e);
    }
    return batch.size() == 0 ? null : batch;
  }

  /** Whether the batch has room for more bytes. */
  private boolean appendRow(ResultSet row) throws SQLException {
    for (int i = 0; i < batch.width(); i++) {
      RemoteColumn column = scan.columns.get(i);
      try {
        batch
            .column(i)
            .append(scan.dialect.read(row, i + 1, column.remote().code(), column.type()));
      } catch (SQLException
          | ArithmeticException
          | IllegalArgumentException
          | DateTimeException e) {
        throw explain("the column `" + column.name() + "` of ", e);
      }
    }
    batch.endRows(1);
    if (batch.size() % MEASURED_ROWS == 0 && followsRowSize()) {
      row.setFetchSize(limits.rowsOfBytes(batch.sizeInBytes() / batch.size(), FETCHED_ROWS));
    }
    return !batch.isFull();
  }

  private SqlError explain(String where, Exception failure) {
    if (connection != null) {
      connection.checkCancelled();
    }
    return scan.database.cannotRead(where, failure);
  }

  @Override
  public void close() {
    if (connection != null && rows != null) {
      connection.abandon();
    } else if (connection != null) {
      connection.close();
    }
  }
}
