package dev.glint.formats.jdbc;

import dev.glint.execution.vector.Batch;
import dev.glint.sql.types.DataType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers rows, and sends them to a table some at a time. */
final class RowSender implements AutoCloseable {
  private static final int BATCH_ROWS = 1000;

  /** A driver holds a whole batch, and a server limits the size of a message. */
  private static final long BATCH_BYTES = 1 << 20;

  /** Protocols count a statement's parameters in 16 bits. */
  private static final int MAX_PARAMETERS = Short.MAX_VALUE;

  private final RemoteConnection connection;
  private final Dialect dialect;
  private final String start;
  private final List<DataType> types;
  private final List<DeclaredColumn> targets;
  private final String tuple;
  private final @Nullable RepeatedHourCheck[] checks;

  /** How many of a row's parameters precede each column, and last how many it has. */
  private final int[] offsets;

  private final long batchRows;
  private final List<@Nullable Object[]> pending = new ArrayList<>();
  private long pendingBytes;
  private @Nullable PreparedStatement statement;
  private int statementRows;

  /** {@code start} is the INSERT up to its first row. */
  RowSender(
      RemoteConnection connection,
      String start,
      List<DataType> types,
      List<DeclaredColumn> targets) {
    this.connection = connection;
    this.dialect = connection.dialect();
    this.start = start;
    this.types = types;
    this.targets = targets;
    this.checks = new RepeatedHourCheck[types.size()];
    for (int i = 0; i < checks.length; i++) {
      checks[i] = RepeatedHourCheck.of(connection, types.get(i), targets.get(i));
    }
    List<String> markers = types.stream().map(dialect::marker).toList();
    this.tuple = "(" + String.join(", ", markers) + ")";
    this.offsets = new int[types.size() + 1];
    for (int i = 0; i < types.size(); i++) {
      offsets[i + 1] = offsets[i] + (int) markers.get(i).chars().filter(c -> c == '?').count();
    }
    long wanted = connection.options().number("batchsize", BATCH_ROWS, 1, Integer.MAX_VALUE);
    int fitting = Math.max(1, MAX_PARAMETERS / Math.max(1, offsets[types.size()]));
    this.batchRows = dialect.insertsManyRows() ? Math.min(wanted, fitting) : wanted;
  }

  void add(Batch batch, int row) throws SQLException {
    @Nullable Object[] values = new Object[types.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = batch.column(i).get(row);
      RepeatedHourCheck check = checks[i];
      if (check != null) {
        check.check(values[i]);
      }
      pendingBytes += sizeOf(values[i]);
    }
    pending.add(values);
    if (pending.size() == batchRows || pendingBytes >= BATCH_BYTES) {
      flush();
    }
  }

  private static long sizeOf(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    } else if (value instanceof List<?> elements) {
      return elements.stream().mapToLong(RowSender::sizeOf).sum();
    }
    return value instanceof byte[] bytes ? bytes.length : Long.BYTES;
  }

  /** Sends the rows that have been added. */
  void flush() throws SQLException {
    if (pending.isEmpty()) {
      return;
    }
    connection.checkCancelled();
    if (dialect.insertsManyRows()) {
      PreparedStatement insert = statementOf(pending.size());
      for (int row = 0; row < pending.size(); row++) {
        bind(insert, row * offsets[types.size()], pending.get(row));
      }
      insert.executeUpdate();
    } else {
      PreparedStatement insert = statementOf(1);
      for (@Nullable Object[] values : pending) {
        bind(insert, 0, values);
        insert.addBatch();
      }
      insert.executeBatch();
    }
    pending.clear();
    pendingBytes = 0;
  }

  private void bind(PreparedStatement insert, int preceding, @Nullable Object[] values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      dialect.bind(insert, preceding + offsets[i] + 1, values[i], types.get(i), targets.get(i));
    }
  }

  private PreparedStatement statementOf(int rows) throws SQLException {
    if (statement == null || statementRows != rows) {
      close();
      String tuples = String.join(", ", Collections.nCopies(rows, tuple));
      statement = connection.prepare(start + tuples, List.of());
      statementRows = rows;
    }
    return statement;
  }

  @Override
  public void close() throws SQLException {
    if (statement != null) {
      statement.close();
    }
  }
}
