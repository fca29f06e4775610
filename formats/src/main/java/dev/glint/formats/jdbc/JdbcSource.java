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
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A table or query of another database. Each partition is one statement. */
public final class JdbcSource implements Source {
  private static final long serialVersionUID = 1;

  /** Counting could cost as much as reading, so the planner is told of a fairly large table. */
  private static final long ASSUMED_ROWS = 1_000_000;

  private final Database database;
  private final List<RemoteColumn> columns;
  private final List<Condition> partitions;
  private final StructType schema;

  private JdbcSource(Database database, List<RemoteColumn> columns, List<Condition> partitions) {
    this.database = database;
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
   * @param schema the user's, which is refused: the option {@code customSchema} changes types
   * @param predicates a condition in the database's SQL for each partition, or none
   */
  public static Source open(Options options, @Nullable StructType schema, List<String> predicates) {
    if (schema != null) {
      throw DatabaseErrors.badOptions(
          "give no schema; the option `customSchema` changes the types of columns");
    }
    Database database = Database.of(options);
    List<RemoteColumn> columns = describe(database);
    List<Condition> partitions =
        predicates.isEmpty()
            ? Strides.of(options, columns)
            : predicates.stream().map(Condition::of).toList();
    return new JdbcSource(database, columns, partitions);
  }

  private static List<RemoteColumn> describe(Database database) {
    Map<String, DataType> custom = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String customSchema = database.options().get("customSchema");
    if (customSchema != null) {
      StructType.fromDDL(customSchema).forEach(field -> custom.put(field.name(), field.dataType()));
    }
    boolean wallClock = database.options().flag("preferTimestampNTZ", false);
    List<RemoteColumn> columns = new ArrayList<>();
    try (Connection connection = database.connect();
        PreparedStatement statement = database.select(connection, "*", "1 = 0");
        ResultSet none = statement.executeQuery()) {
      String quote = connection.getMetaData().getIdentifierQuoteString().trim();
      ResultSetMetaData found = none.getMetaData();
      for (int i = 1; i <= found.getColumnCount(); i++) {
        columns.add(
            RemoteColumn.of(found, i, quote, custom.remove(found.getColumnLabel(i)), wallClock));
      }
    } catch (SQLException e) {
      throw database.explain(e);
    }
    if (!custom.isEmpty()) {
      throw DatabaseErrors.badOptions(
          "`customSchema` must name columns of the table, which " + custom.keySet() + " are not");
    }
    return columns;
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
    Condition wanted = Condition.NONE;
    if (database.options().flag("pushDownPredicate", true)) {
      for (Domain domain : request.domains()) {
        wanted = wanted.and(Condition.covering(domain, columns.get(domain.column())));
      }
    }
    List<JdbcReader.Partition> splits = new ArrayList<>();
    for (Condition partition : partitions) {
      splits.add(new JdbcReader.Partition(partition.and(wanted)));
    }
    List<RemoteColumn> selected = request.columns().stream().map(columns::get).toList();
    return new Splits<>(splits, new JdbcReader.Factory(database, selected, request.batchSize()));
  }
}
