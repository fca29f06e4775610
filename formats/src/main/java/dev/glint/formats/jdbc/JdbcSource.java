package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table or query of another database. Each partition is one statement. */
public final class JdbcSource implements Source {
  private static final long serialVersionUID = 1;

  /** Counting could cost as much as reading, so the planner is told of a fairly large table. */
  private static final long ASSUMED_ROWS = 1_000_000;

  private final RemoteRelation database;
  private final Dialect dialect;
  private final List<RemoteColumn> columns;
  private final List<RemotePredicate> partitions;
  private final StructType schema;

  private JdbcSource(
      RemoteRelation database,
      Dialect dialect,
      List<RemoteColumn> columns,
      List<RemotePredicate> partitions) {
    this.database = database;
    this.dialect = dialect;
    this.columns = columns;
    this.partitions = partitions;
    this.schema =
        DataTypes.createStructType(
            columns.stream()
                .map(column -> new StructField(column.name(), column.type(), true))
                .toList());
  }

  /**
   * Asks the database for the table's columns.
   *
   * @param schema the columns to read, by name, and their types; null for all as they are
   * @param predicates a condition in the database's SQL for each partition, or none
   */
  public static Source open(Options options, @Nullable StructType schema, List<String> predicates) {
    RemoteRelation database = RemoteRelation.of(options);
    try (RemoteConnection connection = new RemoteConnection(database, null)) {
      try {
        List<RemoteColumn> columns =
            schema == null ? allColumns(connection) : namedColumns(connection, schema);
        List<RemotePredicate> partitions =
            predicates.isEmpty()
                ? PartitionRanges.of(options, columns, connection.dialect())
                : predicates.stream().map(text -> RemotePredicate.of(text)).toList();
        return new JdbcSource(database, connection.dialect(), columns, partitions);
      } catch (SQLException e) {
        connection.checkCancelled();
        throw e;
      }
    } catch (SQLException e) {
      throw database.cannotRead("", e);
    }
  }

  private static List<RemoteColumn> allColumns(RemoteConnection connection) throws SQLException {
    Map<DeclaredColumn, DataType> custom = new HashMap<>();
    String customSchema = connection.options().text("customSchema", "");
    if (!customSchema.isBlank()) {
      for (StructField field : StructType.fromDDL(customSchema)) {
        custom.put(find(connection, field.name(), "`customSchema`"), field.dataType());
      }
    }
    List<RemoteColumn> columns = new ArrayList<>();
    for (DeclaredColumn declared : connection.columns()) {
      columns.add(RemoteColumn.of(declared, custom.get(declared), connection));
    }
    return columns;
  }

  private static List<RemoteColumn> namedColumns(RemoteConnection connection, StructType schema)
      throws SQLException {
    List<RemoteColumn> columns = new ArrayList<>();
    for (StructField field : schema) {
      DeclaredColumn declared = find(connection, field.name(), "a schema");
      RemoteColumn column = RemoteColumn.of(declared, field.dataType(), connection);
      columns.add(new RemoteColumn(field.name(), column.quoted(), column.remote(), column.type()));
    }
    return columns;
  }

  private static DeclaredColumn find(RemoteConnection connection, String name, String where)
      throws SQLException {
    DeclaredColumn column = DeclaredColumn.named(name, connection.columns());
    if (column == null) {
      throw DatabaseErrors.badOptions(
          where + " must name columns of the table, which `" + name + "` is not");
    }
    return column;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public String describe() {
    return "jdbc " + database.name();
  }

  @Override
  public long estimateRows() {
    return ASSUMED_ROWS;
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    RemotePredicate wanted = RemotePredicate.NONE;
    if (database.options().flag("pushDownPredicate", true)) {
      for (Domain domain : request.domains()) {
        wanted =
            wanted.and(new DomainPushdown(dialect, columns.get(domain.column())).covering(domain));
      }
    }
    List<JdbcReader.Partition> splits = new ArrayList<>();
    for (RemotePredicate partition : partitions) {
      splits.add(new JdbcReader.Partition(partition.and(wanted)));
    }
    List<RemoteColumn> selected = request.columns().stream().map(columns::get).toList();
    return new Splits<>(
        splits, new JdbcReader.Factory(database, dialect, selected, request.batchSize()));
  }
}
