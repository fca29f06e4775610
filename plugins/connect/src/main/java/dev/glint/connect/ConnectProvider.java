package dev.glint.connect;

import dev.glint.session.Engine;
import dev.glint.session.serve.ServerOptions;
import dev.glint.session.serve.ServerProvider;
import java.io.IOException;

/** What {@code glint serve} finds of this plug-in. */
public final class ConnectProvider implements ServerProvider {
  @Override
  public Running start(Engine engine, ServerOptions options) throws IOException {
    return ConnectServer.start(engine, options);
  }
}
