package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of a web server on loopback. The first name of a URL says how the server behaves. */
class HttpFilesTest {
  @TempDir Path folder;

  private final AtomicLong bytesSent = new AtomicLong();
  private final AtomicInteger requests = new AtomicInteger();
  private HttpServer server;
  private GlintSession session;
  private String root;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
    root = "http://127.0.0.1:" + server.getAddress().getPort();
    session = GlintSession.builder().master("local[2]").create();
    Files.writeString(folder.resolve("a b.csv"), "id,name\n1,one\n2,two\n");
  }

  @AfterEach
  void stop() {
    session.close();
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String[] names = exchange.getRequestURI().getPath().split("/");
      Path file = folder.resolve(names[2]);
      int refusal =
          switch (names[1]) {
            case "moved" -> 302;
            case "signed" -> "v=1&sig=right".equals(exchange.getRequestURI().getQuery()) ? 0 : 403;
            case "private" ->
                "Basic bWU6d29yZA==".equals(exchange.getRequestHeaders().getFirst("Authorization"))
                    ? 0
                    : 401;
            case "busy" -> requests.getAndIncrement() == 1 ? 503 : 0;
            default -> Files.exists(file) ? 0 : 404;
          };
      if (refusal != 0) {
        exchange
            .getResponseHeaders()
            .set("Location", exchange.getRequestURI().getRawPath().replace("moved", "ranges"));
        exchange.sendResponseHeaders(refusal, -1);
        return;
      }
      byte[] bytes = Files.readAllBytes(file);
      if (names[1].equals("whole")) {
        exchange.sendResponseHeaders(200, 0);
      } else {
        String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]");
        int from = Integer.parseInt(range[1]);
        int to = Math.min(bytes.length, Integer.parseInt(range[2]) + 1);
        exchange.getResponseHeaders().set("ETag", "\"" + Arrays.hashCode(bytes) + "\"");
        exchange
            .getResponseHeaders()
            .set("Content-Range", "bytes " + from + "-" + (to - 1) + "/" + bytes.length);
        exchange.sendResponseHeaders(206, to - from);
        bytes = Arrays.copyOfRange(bytes, from, to);
      }
      bytesSent.addAndGet(bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  private long sum(String url) {
    return session.sql("SELECT sum(id) FROM '" + url + "'").first().getLong(0);
  }

  @Test
  void textIsReadFromAnyKindOfServer() {
    for (String path :
        List.of(
            "/ranges/a%20b.csv",
            "/whole/a b.csv", "/moved/a b.csv", "/busy/a b.csv", "/signed/a b.csv?v=1&sig=right")) {
      assertThat(sum(root + path)).as(path).isEqualTo(3);
      assertThat(session.sparkContext().textFile(root + path).collect())
          .containsExactly("id,name", "1,one", "2,two");
    }
    assertThat(sum(root.replace("//", "//me:word@") + "/private/a b.csv")).isEqualTo(3);
  }

  @Test
  void aColumnIsReadWithoutTheOthers() throws IOException {
    Path file = folder.resolve("t.parquet");
    session
        .sql("SELECT id, sha2(string(id), 512) AS s FROM range(20000)")
        .write()
        .option("singleFile", true)
        .parquet(file.toString());

    assertThat(sum(root + "/ranges/t.parquet")).isEqualTo(199_990_000);
    assertThat(bytesSent.getAndSet(0)).isLessThan(Files.size(file) / 5);
    assertThat(sum(root + "/whole/t.parquet")).isEqualTo(199_990_000);
    assertThat(bytesSent.get()).isEqualTo(Files.size(file));
  }

  @Test
  void aChangedFileFailsItsRead() throws IOException {
    Dataset<Row> listed = session.read().text(root + "/ranges/a b.csv");
    Files.writeString(folder.resolve("a b.csv"), "id,name\n3,one\n4,two\n");
    assertThatThrownBy(listed::collectAsList).hasMessageContaining("changed");
  }

  @Test
  void errorsAndPlansNameTheUrlButNoSignature() {
    assertThatThrownBy(() -> sum(root + "/ranges/none.csv"))
        .hasMessageContainingAll("PATH_NOT_FOUND", root + "/ranges/none.csv");
    assertThatThrownBy(() -> session.range(1).write().csv(root + "/ranges/new"))
        .hasMessageContaining("can only be read");
    String refused = root + "/signed/t.csv?v=1&sig=wrong";
    assertThatThrownBy(() -> sum(refused))
        .hasMessageContainingAll("/signed/t.csv?v=1&sig=***", "403")
        .hasMessageNotContaining("wrong");
    assertThatThrownBy(() -> session.sparkContext().textFile(refused).count())
        .hasMessageContaining("403")
        .hasMessageNotContaining("wrong");
    assertThat(
            session
                .sql("EXPLAIN EXTENDED SELECT * FROM '" + root + "/signed/a%20b.csv?v=1&sig=right'")
                .first()
                .mkString())
        .contains("a%20b.csv")
        .doesNotContain("sig=right");
  }
}
