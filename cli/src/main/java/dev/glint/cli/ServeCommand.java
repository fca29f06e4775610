package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.cli.run.ScriptText;
import dev.glint.cli.run.StandardStreams;
import dev.glint.core.plugin.Plugins;
import dev.glint.error.GeneralErrors;
import dev.glint.session.Engine;
import dev.glint.session.serve.ServerOptions;
import dev.glint.session.serve.ServerProvider;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** {@code glint serve}: runs a Spark Connect server until the process is told to end. */
final class ServeCommand {
  private static final String TOKEN_VARIABLE = "SPARK_CONNECT_AUTHENTICATE_TOKEN";

  private final ParseResult command;
  private final StandardStreams streams;
  private final BufferedReader input;
  private final boolean forParent;

  ServeCommand(ParseResult command, StandardStreams streams) {
    this.command = command;
    this.streams = streams;
    this.input = new BufferedReader(new InputStreamReader(streams.in(), UTF_8));
    this.forParent = command.hasMatchedOption("--parent");
  }

  void run() throws IOException {
    ServerOptions options = options();
    ServerProvider provider = Plugins.find(ServerProvider.class, any -> true);
    if (provider == null) {
      throw GeneralErrors.missingPlugin(Plugins.missing("connect", "glint serve"));
    }
    try (Engine engine = Engine.start(CommandLineSpec.settings(command));
        ServerProvider.Running server = provider.start(engine, options)) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, engine), "glint-stop"));
      if (forParent) {
        streams.print(server.port() + "\n");
        // The pipe ends with the parent, however that ends.
        input.transferTo(Writer.nullWriter());
      } else {
        announce(options, server.port());
        new Semaphore(0).acquireUninterruptibly();
      }
    }
  }

  private static void stop(ServerProvider.Running server, Engine engine) {
    try (engine) {
      server.close();
    }
  }

  private void announce(ServerOptions options, int port) {
    boolean local = options.address().isLoopbackAddress();
    String host = local ? "localhost" : command.matchedOptionValue("--host", "");
    streams
        .err()
        .println(
            "Serving sc://" + host + ":" + port + (options.tls() == null ? "" : "/;use_ssl=true"));
    if (!local && options.tls() == null) {
      streams
          .err()
          .println("Warning: without TLS, the token and all data cross the network as plain text.");
    }
  }

  private ServerOptions options() throws IOException {
    if (command.hasMatchedOption("--tls-cert") != command.hasMatchedOption("--tls-key")) {
      throw CommandLineSpec.wrong(command, "Give both --tls-cert and --tls-key, or neither.");
    } else if (forParent
        && (command.hasMatchedOption("--host") || command.hasMatchedOption("--token-file"))) {
      throw CommandLineSpec.wrong(command, "--parent takes neither --host nor --token-file.");
    }
    try {
      return new ServerOptions(
          command.hasMatchedOption("--host")
              ? InetAddress.getByName(command.matchedOptionValue("--host", ""))
              : InetAddress.getLoopbackAddress(),
          command.matchedOptionValue("--port", forParent ? 0 : ServerOptions.DEFAULT_PORT),
          token(),
          command.hasMatchedOption("--tls-cert")
              ? new ServerOptions.Tls(
                  Files.readAllBytes(path("--tls-cert")), Files.readAllBytes(path("--tls-key")))
              : null,
          Duration.ofSeconds(
              command.matchedOptionValue(
                  "--idle-timeout", ServerOptions.DEFAULT_IDLE_TIMEOUT.toSeconds())));
    } catch (IllegalArgumentException e) {
      throw CommandLineSpec.wrong(command, String.valueOf(e.getMessage()));
    }
  }

  /** No option holds the token itself, since other users can read a command line. */
  private @Nullable String token() throws IOException {
    if (forParent) {
      return Objects.requireNonNullElse(input.readLine(), "").strip();
    }
    return command.hasMatchedOption("--token-file")
        ? ScriptText.of(path("--token-file")).strip()
        : System.getenv(TOKEN_VARIABLE);
  }

  private Path path(String option) {
    return Path.of(command.matchedOptionValue(option, ""));
  }
}
