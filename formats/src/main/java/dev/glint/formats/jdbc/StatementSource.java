package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;

/**
 * The result of a statement that the optimizer wrote.
 *
 * @param statements one for each split
 */
record StatementSource(
    RemoteRelation database,
    Dialect dialect,
    List<RemoteSql> statements,
    String shown,
    List<RemoteDatabase.Output> outputs,
    long estimateRows)
    implements Source {
  private List<RemoteColumn> columns() {
    return outputs.stream()
        .map(
            output -> {
              RemoteColumn column = (RemoteColumn) output.field();
              return column.named(
                  column.name().isEmpty() ? output.alias() : column.name(), output.alias());
            })
        .toList();
  }

  @Override
  public StructType schema() {
    return JdbcSource.schemaOf(columns());
  }

  @Override
  public String describe() {
    return SecretRedactor.scheme(database.url()) + " {" + shown + "}";
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return outputs.get(column).statistics();
  }

  /** A statement is enclosed in another only if the scan needs more than its rows as they are. */
  @Override
  public Splits<?> split(ScanRequest request) {
    List<RemoteColumn> columns = columns();
    List<RemoteColumn> selected = request.columns().stream().map(columns::get).toList();
    RemoteSql keys = JdbcSource.keyRanges(request, columns, database);
    boolean asWritten =
        keys.isNone()
            && selected.equals(columns)
            && selected.stream().allMatch(c -> dialect.selected(c).equals(c.quoted()));
    List<JdbcReader.Partition> splits = new ArrayList<>();
    for (RemoteSql statement : statements) {
      RemoteSql derived = statement.after("(").then(RemoteSql.of(") q"));
      splits.add(
          new JdbcReader.Partition(
              asWritten ? statement : dialect.select(selected, derived, keys)));
    }
    return new Splits<>(
        splits, new JdbcReader.Factory(database, dialect, selected, request.batchSize()));
  }

  @Override
  public String toString() {
    return describe();
  }
}
