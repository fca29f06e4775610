package dev.glint.connect;

import dev.glint.session.Engine;
import dev.glint.session.serve.ServerOptions;
import java.io.IOException;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** A server on loopback for each class, and a client for each test. */
@Timeout(120)
abstract class ServerTestBase {
  static Engine engine;
  static ConnectServer server;
  TestClient client;

  @BeforeAll
  static void start() throws IOException {
    engine =
        Engine.start(
            Map.of(
                "spark.master",
                "local[2]",
                "spark.sql.warehouse.dir",
                ":memory:",
                "spark.sql.session.timeZone",
                "UTC"));
    server = ConnectServer.start(engine, ServerOptions.onLoopback(null));
  }

  @AfterAll
  static void stop() {
    server.close();
    engine.close();
  }

  @BeforeEach
  void connect() {
    client = new TestClient(server, engine);
  }

  @AfterEach
  void disconnect() {
    client.close();
  }

  /** Waits for what the server does in the background; the class's timeout bounds it. */
  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(10);
    }
  }
}
