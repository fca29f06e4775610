package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteField;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.RemoteTable;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table or query of another database. Each partition is one statement. */
public final class JdbcSource implements RemoteTable {
  private static final long serialVersionUID = 1;

  private final RemoteRelation database;
  private final Dialect dialect;
  private final List<RemoteColumn> columns;
  private final List<RemoteSql> partitions;
  private final RemoteSql condition;
  private final TableStatistics.@Nullable Lookup statistics;
  private final StructType schema;

  private JdbcSource(
      JdbcDatabase database,
      List<RemoteColumn> columns,
      List<RemoteSql> partitions,
      RemoteSql condition,
      TableStatistics.@Nullable Lookup statistics) {
    this.database = database.relation();
    this.dialect = database.dialect();
    this.columns = columns;
    this.partitions = partitions;
    this.condition = condition;
    this.statistics = statistics;
    this.schema = schemaOf(columns);
  }

  static StructType schemaOf(List<RemoteColumn> columns) {
    return DataTypes.createStructType(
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
        List<RemoteSql> partitions =
            predicates.isEmpty()
                ? PartitionRanges.of(options, columns, connection.dialect())
                : predicates.stream().map(text -> RemoteSql.of(text)).toList();
        return new JdbcSource(
            new JdbcDatabase(database, connection.dialect()),
            columns,
            partitions,
            RemoteSql.NONE,
            null);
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
      columns.add(column.named(field.name(), column.label()));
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
    return "jdbc " + database.name() + (condition.isNone() ? "" : " {WHERE " + condition + "}");
  }

  @Override
  public long estimateRows() {
    return tableStatistics().rows();
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return tableStatistics()
        .columns()
        .getOrDefault(field(column).label(), ColumnStatistics.UNKNOWN);
  }

  @Override
  public boolean isIndexed(int column) {
    return tableStatistics().indexed().test(field(column).label());
  }

  private TableStatistics tableStatistics() {
    return statistics == null ? TableStatistics.UNKNOWN : statistics.get();
  }

  @Override
  public RemoteTable withStatistics() {
    TableStatistics.Lookup lookup = new TableStatistics.Lookup(database, dialect);
    return new JdbcSource(jdbcDatabase(), columns, partitions, condition, lookup);
  }

  @Override
  public RemoteTable remote() {
    return this;
  }

  @Override
  public RemoteDatabase database() {
    return jdbcDatabase();
  }

  private JdbcDatabase jdbcDatabase() {
    return new JdbcDatabase(database, dialect);
  }

  @Override
  public boolean allows(Operation operation) {
    return database.allows(operation);
  }

  @Override
  public String relation() {
    return database.relation();
  }

  @Override
  public boolean isNamed() {
    return database.isNamed();
  }

  @Override
  public RemoteField field(int column) {
    return columns.get(column);
  }

  @Override
  public List<RemoteSql> partitions() {
    return partitions;
  }

  @Override
  public RemoteTable where(RemoteSql wanted) {
    return new JdbcSource(jdbcDatabase(), columns, partitions, condition.and(wanted), statistics);
  }

  @Override
  public boolean holdsDeclaredTypes(List<Integer> checked) {
    RemoteSql misfits = RemoteSql.NONE;
    for (int column : checked) {
      misfits = misfits.or(dialect.semantics().misfits(columns.get(column)));
    }
    RemoteSql query = select(List.of(), condition.and(misfits));
    try (RemoteConnection connection = new RemoteConnection(database, dialect)) {
      try (PreparedStatement statement =
              connection.prepare(connection.prefixed(query.text()), query.parameters());
          ResultSet rows = statement.executeQuery()) {
        return !rows.next();
      } finally {
        connection.checkCancelled();
      }
    } catch (SQLException e) {
      throw database.cannotRead("", e);
    }
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    RemoteSql wanted = condition.and(keyRanges(request, columns, database));
    List<RemoteColumn> selected = request.columns().stream().map(columns::get).toList();
    List<JdbcReader.Partition> splits = new ArrayList<>();
    for (RemoteSql partition : partitions) {
      splits.add(new JdbcReader.Partition(select(selected, partition.and(wanted))));
    }
    return new Splits<>(
        splits, new JdbcReader.Factory(database, dialect, selected, request.batchSize()));
  }

  private RemoteSql select(List<RemoteColumn> selected, RemoteSql where) {
    return dialect.select(selected, RemoteSql.of(database.relation()), where);
  }

  /** The bounds of a join's keys, which are known only once the query runs. */
  static RemoteSql keyRanges(
      ScanRequest request, List<RemoteColumn> columns, RemoteRelation database) {
    if (!database.allows(Operation.FILTER)) {
      return RemoteSql.NONE;
    }
    RemoteSql all = RemoteSql.NONE;
    for (Domain domain : request.domains()) {
      RemoteColumn column = columns.get(domain.column());
      boolean oneRange = domain.ranges().size() == 1 && !domain.nullAllowed();
      RemoteSql within = oneRange ? column.within(domain.ranges().get(0)) : null;
      if (within != null) {
        all =
            all.and(
                new RemoteSql(within.text().replace("%s", column.quoted()), within.parameters()));
      }
    }
    return all;
  }
}
