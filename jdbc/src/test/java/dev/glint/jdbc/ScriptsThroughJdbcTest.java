package dev.glint.jdbc;

import dev.glint.script.Client;
import dev.glint.script.Replay;
import dev.glint.script.Scripts;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The SQL scripts give the same answers through the driver. */
class ScriptsThroughJdbcTest {
  @TestFactory
  Stream<DynamicTest> scripts() {
    return Scripts.tests(List.of(Replay.PLAIN), JdbcClient::new);
  }

  private static final class JdbcClient implements Client {
    private final GlintConnection connection;

    JdbcClient(Map<String, String> settings) {
      Properties properties = new Properties();
      properties.putAll(settings);
      try {
        connection = (GlintConnection) DriverManager.getConnection("jdbc:glint:", properties);
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public Answer run(String sql) throws SQLException {
      try (Statement statement = connection.createStatement()) {
        return statement.execute(sql)
            ? read(statement.getResultSet())
            : new Answer(List.of(), List.of(), List.of());
      }
    }

    private static Answer read(ResultSet result) throws SQLException {
      // JDBC's type names leave out precisions, which the scripts state.
      StructType schema = result.getMetaData().unwrap(GlintResultSetMetaData.class).schema();
      List<List<String>> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= schema.size(); column++) {
          row.add(result.getObject(column) == null ? "NULL" : result.getString(column));
        }
        rows.add(row);
      }
      return new Answer(
          List.of(schema.fieldNames()),
          Schemas.types(schema).stream().map(DataType::catalogString).toList(),
          rows);
    }

    @Override
    public void close() {
      connection.close();
    }
  }
}
