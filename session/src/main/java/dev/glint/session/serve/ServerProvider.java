package dev.glint.session.serve;

import dev.glint.session.Engine;
import java.io.IOException;

/** Starts Spark Connect servers. The plug-in {@code connect} provides it. */
public interface ServerProvider {
  /** A server that answers. Closing it ends its sessions, and leaves its engine running. */
  interface Running extends AutoCloseable {
    int port();

    @Override
    void close();
  }

  Running start(Engine engine, ServerOptions options) throws IOException;
}
