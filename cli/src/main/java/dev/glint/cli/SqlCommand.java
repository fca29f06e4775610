package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.profile.ProfilePage;
import dev.glint.cli.profile.QueryProfile;
import dev.glint.cli.run.ScriptText;
import dev.glint.cli.run.StandardStreams;
import dev.glint.cli.run.StatementRunner;
import dev.glint.cli.shell.Shell;
import dev.glint.core.access.Internals;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.task.Cancellation;
import dev.glint.parser.SqlParser;
import dev.glint.session.Engine;
import dev.glint.session.Session;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/**
 * {@code glint sql}, and {@code glint} alone: sets up a session, and runs a script or a shell in
 * it.
 */
final class SqlCommand {
  private final ParseResult command;
  private final StandardStreams streams;
  private final @Nullable String query;
  private final @Nullable Path file;
  private final @Nullable ResultFormat format;
  private final @Nullable ResultFile output;
  private final @Nullable String profile;

  SqlCommand(ParseResult command, StandardStreams streams) {
    this.command = command;
    this.streams = streams;
    this.query = command.matchedPositionalValue(0, null);
    this.file = path("--file");
    this.format = format(command);
    this.output = output(command.matchedOptionValue("--output", null), format, command);
    this.profile = command.matchedOptionValue("--profile", null);
    if (query != null && file != null) {
      throw CommandLineSpec.wrong(command, "Give either a query or --file, not both.");
    }
  }

  void run() throws IOException {
    boolean interactive =
        query == null && file == null && output == null && profile == null && streams.interactive();
    String script = interactive ? "" : script();
    try (Engine engine = Engine.start(CommandLineSpec.settings(command));
        Cancellation.Binding ignored =
            FileSystems.use(Internals.jobs(engine.context()).storage())) {
      Session session = engine.newSession();
      pairs("--table").forEach((name, path) -> addTable(session, name, path));
      StatementRunner runner = new StatementRunner(session, streams);
      if (interactive) {
        Shell.run(runner, printed(), Version.current(), command.hasMatchedOption("--debug"));
      } else if (profile == null) {
        run(runner, script);
      } else {
        OutputFile.write(
            profile,
            page -> {
              List<QueryProfile> profiles = runner.profiled();
              run(runner, script);
              page.write(ProfilePage.of(profiles).getBytes(UTF_8));
            });
      }
    }
  }

  private void run(StatementRunner runner, String script) throws IOException {
    if (output != null) {
      output.write(runner, script);
      return;
    }
    StatementRunner.Destination out = runner.printingTo(streams.out(), printed());
    boolean confirms = printed() == ResultFormat.TABLE || SqlParser.splitScript(script).size() == 1;
    runner.runScript(script, confirms ? out : out.withoutAssignments());
  }

  private ResultFormat printed() {
    return format == null ? ResultFormat.TABLE : format;
  }

  private String script() throws IOException {
    if (query != null) {
      return query;
    }
    return file == null || file.toString().equals("-")
        ? ScriptText.of(streams.in(), "standard input")
        : ScriptText.of(file);
  }

  private static @Nullable ResultFormat format(ParseResult command) {
    String name = command.matchedOptionValue("--format", "");
    if (name.isEmpty()) {
      return null;
    }
    return ResultFormat.named(name)
        .orElseThrow(
            () ->
                CommandLineSpec.wrong(
                    command,
                    "There is no format '" + name + "'. Use table, csv, tsv, json or markdown."));
  }

  private static @Nullable ResultFile output(
      @Nullable String path, @Nullable ResultFormat format, ParseResult command) {
    if (path == null) {
      return null;
    }
    ResultFile file = ResultFile.of(path, format);
    if (file == null) {
      throw CommandLineSpec.wrong(
          command,
          "Glint cannot write a file like "
              + path
              + ". End its name in .csv, .tsv, .json, .md, .txt, .parquet, .arrow, .orc or .avro, or give"
              + " --format. Text may be compressed, as in .csv.gz.");
    }
    return file;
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
