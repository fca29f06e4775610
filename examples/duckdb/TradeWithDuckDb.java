import dev.glint.sql.ArrowProducer;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import org.apache.arrow.c.ArrowArrayStream;
import org.apache.arrow.c.Data;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBResultSet;

/**
 * Sends a million rows from DuckDB to Glint as Arrow batches, and a result back. It uses the Arrow
 * on its own class path, of any version; docs/arrow.md has the command that runs it.
 */
public final class TradeWithDuckDb {
  private static final String SALES =
      """
      SELECT i AS id, ['Oslo', 'Lima', 'Pune'][1 + i % 3] AS city, CAST(i % 100 / 4 AS DECIMAL(9, 2)) AS price
      FROM range(1000000) AS t(i)
      """;

  private TradeWithDuckDb() {}

  public static void main(String[] arguments) throws Exception {
    try (BufferAllocator allocator = new RootAllocator();
        Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement();
        GlintSession session = GlintSession.builder().getOrCreate()) {
      Dataset<Row> sales;
      try (DuckDBResultSet rows = statement.executeQuery(SALES).unwrap(DuckDBResultSet.class);
          ArrowReader batches = (ArrowReader) rows.arrowExportStream(allocator, 65_536)) {
        sales = session.fromArrowStream(copyOf(batches));
      }
      System.out.println("Glint has " + sales.count() + " rows from DuckDB.");

      Dataset<Row> dear = sales.where("price > 20").selectExpr("upper(city) AS city", "price");
      try (ArrowReader batches = new ArrowStreamReader(dear.toArrowStream(), allocator);
          ArrowArrayStream stream = ArrowArrayStream.allocateNew(allocator)) {
        Data.exportArrayStream(allocator, batches, stream);
        duckDb.unwrap(DuckDBConnection.class).registerArrowStream("dear", stream);
        try (ResultSet rows =
            statement.executeQuery("SELECT city, sum(price) FROM dear GROUP BY 1 ORDER BY 1")) {
          while (rows.next()) {
            System.out.println(rows.getString(1) + " " + rows.getBigDecimal(2));
          }
        }
      }
    }
  }

  private static ArrowProducer copyOf(ArrowReader batches) {
    return channel -> {
      try (var writer = new ArrowStreamWriter(batches.getVectorSchemaRoot(), batches, channel)) {
        while (batches.loadNextBatch()) {
          writer.writeBatch();
        }
      }
    };
  }
}
