package dev.glint.python.rdd;

import static java.util.Objects.requireNonNull;

import dev.glint.core.plugin.PluginCommand;
import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** {@code glint python-gateway}, which the Python package starts. */
public final class GatewayCommand implements PluginCommand {
  @Override
  public String name() {
    return "python-gateway";
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows the exit.
  public void run() throws IOException {
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    // A process that the parent has forked would keep the pipes open.
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().whenComplete((ended, failure) -> System.exit(0)));
    new Gateway(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out))
        .serve();
  }

  @Override
  public void rehearse() throws IOException {
    try (PythonContext python =
        new PythonContext(Map.of(), Files.createTempDirectory("glint-rehearsal"))) {
      GatewayCalls calls = new GatewayCalls(python);
      List<?> batches = List.of(List.of(new byte[Integer.BYTES]), 2);
      Object source = rehearse(calls, "parallelize", batches);
      Object shuffled = rehearse(calls, "shuffle", List.of(source, 2));
      Object joined = rehearse(calls, "sideBySide", List.of(List.of(shuffled, source), true));
      rehearse(calls, "collect", List.of(joined, List.of(0, 1)));

      String token = UUID.randomUUID().toString();
      python.serve(Map.of("spark.sql.warehouse.dir", ":memory:"), token);
      RehearsalClient.rehearse(python.sessions().port(), token);
    }
  }

  private static Object rehearse(GatewayCalls calls, String method, List<?> arguments)
      throws IOException {
    byte[] request = PickleWriter.listOf(0, method, arguments, Map.of(), List.of());
    return requireNonNull(calls.answer(GatewayRequest.read(new ByteArrayInputStream(request))));
  }
}
