package dev.glint.orc;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class RemoteOrcTest extends OrcTestBase {
  @Test
  void aStripesWantedStreamsComeInFewRequests() throws IOException {
    String path =
        save(
            session.sql(
                "SELECT id, xxhash64(id) AS x, sha2(string(id), 512) AS s FROM range(0, 40000, 1, 1)"),
            "t.orc",
            "orc.stripe.row.count",
            "20000",
            "orc.compress.size",
            "4096");
    byte[] bytes = Files.readAllBytes(Path.of(path));
    List<Integer> sent = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]");
            int from = Integer.parseInt(range[1]);
            int to = Math.min(bytes.length, Integer.parseInt(range[2]) + 1);
            sent.add(to - from);
            exchange.getResponseHeaders().set("ETag", "\"1\"");
            exchange
                .getResponseHeaders()
                .set("Content-Range", "bytes " + from + "-" + (to - 1) + "/" + bytes.length);
            exchange.sendResponseHeaders(206, to - from);
            exchange.getResponseBody().write(bytes, from, to - from);
          }
        });
    server.start();
    try {
      Dataset<Row> remote =
          session.read().orc("http://127.0.0.1:" + server.getAddress().getPort() + "/t.orc");
      assertThat(text(remote.where("id % 2 = 0 AND id > 5").selectExpr("bit_xor(x)")))
          .isEqualTo(
              text(
                  session
                      .read()
                      .orc(path)
                      .where("id % 2 = 0 AND id > 5")
                      .selectExpr("bit_xor(x)")));
      assertThat(sent).hasSizeLessThan(15);
      assertThat(sent.stream().mapToInt(Integer::intValue).sum()).isLessThan(bytes.length / 4);
    } finally {
      server.stop(0);
    }
  }
}
