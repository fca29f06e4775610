package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.profile.ProfilePage;
import dev.glint.cli.profile.QueryProfile;
import dev.glint.cli.run.StatementRunner;
import dev.glint.cli.run.Streams;
import dev.glint.cli.shell.Shell;
import dev.glint.session.Engine;
import dev.glint.session.Session;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/**
 * {@code glint sql}, and {@code glint} alone: sets up a session, and runs a script or a shell in
 * it.
 */
final class SqlCommand {
  private final ParseResult command;
  private final Streams streams;
  private final @Nullable String query;
  private final @Nullable Path file;
  private final @Nullable Path output;
  private final @Nullable Path profile;

  SqlCommand(ParseResult command, Streams streams) {
    this.command = command;
    this.streams = streams;
    this.query = command.matchedPositionalValue(0, null);
    this.file = path("--file");
    this.output = path("--output");
    this.profile = path("--profile");
    if (query != null && file != null) {
      throw Arguments.wrong(command, "Give either a query or --file, not both.");
    }
  }

  void run() throws IOException {
    ResultFormat format = format();
    boolean interactive =
        query == null && file == null && output == null && profile == null && streams.interactive();
    String script = interactive ? "" : script();
    try (Engine engine = Engine.start(settings())) {
      Session session = engine.newSession();
      pairs("--table").forEach((name, path) -> addTable(session, name, path));
      StatementRunner runner = new StatementRunner(session, streams);
      if (interactive) {
        Shell.run(runner, format, Version.current(), command.hasMatchedOption("--debug"));
      } else if (profile == null) {
        run(runner, script, format);
      } else {
        OutputFile.write(
            profile,
            page -> {
              List<QueryProfile> profiles = runner.profiled();
              run(runner, script, format);
              page.write(ProfilePage.of(profiles).getBytes(UTF_8));
            });
      }
    }
  }

  private void run(StatementRunner runner, String script, ResultFormat format) throws IOException {
    if (output == null) {
      runner.runScript(script, runner.printingTo(streams.out(), format));
    } else if (hasExtension(".parquet") && !command.hasMatchedOption("--format")) {
      runner.runScript(script, runner.savingAsParquet(output));
    } else {
      OutputFile.write(
          output, results -> runner.runScript(script, runner.printingTo(results, format)));
    }
  }

  private String script() throws IOException {
    String text =
        query != null
            ? query
            : new String(
                file == null || file.toString().equals("-")
                    ? streams.in().readAllBytes()
                    : read(file),
                UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static byte[] read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file of statements.");
    }
    return Files.readAllBytes(file);
  }

  private ResultFormat format() {
    String name = command.matchedOptionValue("--format", "");
    if (name.isEmpty()) {
      return hasExtension(".csv")
          ? ResultFormat.CSV
          : hasExtension(".json", ".jsonl", ".ndjson")
              ? ResultFormat.JSON
              : hasExtension(".md") ? ResultFormat.MARKDOWN : ResultFormat.TABLE;
    }
    return ResultFormat.named(name)
        .orElseThrow(
            () ->
                Arguments.wrong(
                    command,
                    "There is no format '" + name + "'. Use table, csv, json or markdown."));
  }

  private boolean hasExtension(String... extensions) {
    return output != null
        && Arrays.stream(extensions).anyMatch(output.toString().toLowerCase(Locale.ROOT)::endsWith);
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>(pairs("--conf"));
    settings.putAll(pairs("--define"));
    if (command.hasMatchedOption("--warehouse")) {
      settings.put("spark.sql.warehouse.dir", command.matchedOptionValue("--warehouse", ""));
    }
    return settings;
  }

  private static void addTable(Session session, String name, String path) {
    session.execute(
        new Statement.CreateView(
            QualifiedName.of(name),
            Statement.IfExists.REPLACE,
            Statement.ViewScope.TEMPORARY,
            List.of(),
            null,
            Map.of(),
            new Relation.File(path, Map.of(), null),
            "SELECT * FROM '" + path.replace("\\", "\\\\").replace("'", "\\'") + "'"));
  }

  private Map<String, String> pairs(String option) {
    return command.matchedOptionValue(option, Map.of());
  }

  private @Nullable Path path(String option) {
    return command.hasMatchedOption(option)
        ? Path.of(command.matchedOptionValue(option, ""))
        : null;
  }
}
