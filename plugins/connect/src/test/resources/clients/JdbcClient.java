import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Prints what Spark Connect's JDBC driver gets from the server at $SPARK_REMOTE. */
public class JdbcClient {
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:" + System.getenv("SPARK_REMOTE"));
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE prices (n INT, name STRING, price DECIMAL(4, 2))");
      statement.execute("INSERT INTO prices VALUES (1, 'one', 1.5), (2, NULL, 2.5)");
      try (ResultSet rows = statement.executeQuery("SELECT * FROM prices ORDER BY n")) {
        System.out.println(
            rows.getMetaData().getColumnName(1) + " " + rows.getMetaData().getColumnTypeName(1));
        while (rows.next()) {
          System.out.println(rows.getInt(1) + " " + rows.getString(2) + " " + rows.getBigDecimal(3));
        }
      }
      statement.execute("DROP TABLE prices");
    }
  }
}
