package dev.glint.formats.jdbc;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads the partitions of one task, over one connection. */
final class JdbcReader extends BatchReader<JdbcReader.Partition> {
  private static final long BATCH_BYTES = 16 << 20;

  private final Factory scan;
  private final BatchBuilder batch;
  private @Nullable Connection connection;
  private @Nullable PreparedStatement statement;
  private @Nullable ResultSet rows;

  /** The rows for which a condition holds. */
  record Partition(Condition condition) implements Split {
    @Override
    public long weight() {
      return 1;
    }
  }

  /** Makes the reader of each task. */
  record Factory(Database database, List<RemoteColumn> columns, int batchSize)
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
    this.batch = new BatchBuilder(scan.columns.stream().map(RemoteColumn::type).toList(), arena);
  }

  @Override
  public void open(Partition partition) {
    StringJoiner names = new StringJoiner(", ").setEmptyValue("1");
    scan.columns.forEach(column -> names.add(column.quoted()));
    try {
      if (connection == null) {
        connection = scan.database.connect();
      }
      if (statement != null) {
        statement.close();
      }
      statement = scan.database.select(connection, names.toString(), partition.condition.text());
      List<Object> parameters = partition.condition.parameters();
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      rows = statement.executeQuery();
    } catch (SQLException e) {
      throw scan.database.explain(e);
    }
  }

  @Override
  protected @Nullable Batch nextBatch() {
    batch.reset();
    try {
      while (rows != null
          && batch.size() < scan.batchSize
          && (batch.size() % 16 != 0 || batch.sizeInBytes() < BATCH_BYTES)) {
        if (rows.next()) {
          for (int i = 0; i < batch.width(); i++) {
            scan.columns.get(i).read(rows, i + 1, batch.column(i));
          }
          batch.endRows(1);
        } else {
          rows = null;
        }
      }
    } catch (SQLException | ArithmeticException | NumberFormatException e) {
      throw scan.database.explain(e);
    }
    return batch.size() == 0 ? null : batch;
  }

  @Override
  public void close() {
    try (Connection open = connection) {
      if (open != null && statement != null) {
        statement.close();
      }
    } catch (SQLException e) {
      throw scan.database.explain(e);
    }
  }
}
