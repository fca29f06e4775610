import dev.glint.sql.ArrowViews;
import java.nio.channels.ReadableByteChannel;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;

/**
 * Takes the rows of one query out through the class path's Arrow and back in, as the view {@code
 * back}, and prints the values of a second query. Closing the allocator fails on a leak.
 */
public final class RoundTrip {
  private RoundTrip() {}

  public static void main(String[] queries) throws Exception {
    System.out.println("Arrow " + ArrowReader.class.getPackage().getImplementationVersion());
    try (BufferAllocator allocator = new RootAllocator();
        Connection connection = DriverManager.getConnection("jdbc:glint:");
        ResultSet rows = connection.createStatement().executeQuery(queries[0]);
        ArrowReader batches =
            new ArrowStreamReader(rows.unwrap(ReadableByteChannel.class), allocator)) {
      connection
          .unwrap(ArrowViews.class)
          .createOrReplaceTempView(
              "back",
              channel -> {
                try (var writer =
                    new ArrowStreamWriter(batches.getVectorSchemaRoot(), batches, channel)) {
                  while (batches.loadNextBatch()) {
                    writer.writeBatch();
                  }
                }
              });
      ResultSet answer = connection.createStatement().executeQuery(queries[1]);
      while (answer.next()) {
        System.out.println(answer.getString(1));
      }
    }
  }
}
