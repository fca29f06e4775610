package dev.glint.python.rdd;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.connect.ConnectServer;
import dev.glint.connect.session.ClientSession;
import dev.glint.connect.session.SqlInternals;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.session.Engine;
import dev.glint.session.serve.ServerOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;

/** The Spark Connect server of a Python context, and the way between its DataFrames and RDDs. */
final class PythonSessions implements AutoCloseable {
  /** Its sessions last as long as their program, however long that pauses. */
  private static final Duration NEVER = Duration.ofDays(100 * 365);

  private final Engine engine;
  private final ConnectServer server;

  /** Listens on 127.0.0.1, for calls that carry the token. */
  PythonSessions(GlintContext context, Map<String, String> settings, String token)
      throws IOException {
    engine = Engine.on(context, settings);
    server = ConnectServer.start(engine, new ServerOptions(loopback(), 0, token, null, NEVER));
  }

  /** The address that Python calls, whichever family the JVM prefers. */
  static InetAddress loopback() throws IOException {
    return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
  }

  int port() {
    return server.port();
  }

  ClientSession session(String user, String id) {
    return server.session(user, id);
  }

  /** The rows of a serialized {@code Relation} message, as Arrow streams. */
  RDD<byte[]> rowsOf(ClientSession session, byte[] relation) {
    ResolvedQuery query = SqlInternals.query(server.frame(session, relation));
    return session.serve(() -> ArrowRows.encode(session.state(), query));
  }

  @Override
  public void close() {
    try (engine) {
      server.close();
    }
  }
}
