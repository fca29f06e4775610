package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.profile.ProfilePage;
import dev.glint.cli.profile.QueryProfile;
import dev.glint.cli.run.OutputFile;
import dev.glint.cli.run.ResultFile;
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
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
  private final Map<String, String> tables;
  private final @Nullable Path file;
  private final @Nullable ResultFormat format;
  private final @Nullable ResultFile output;
  private final @Nullable String profile;

  SqlCommand(ParseResult command, StandardStreams streams) {
    this.command = command;
    this.streams = streams;
    this.query =
        command.matchedOptionValue(
            "--execute", command.<@Nullable String>matchedPositionalValue(0, null));
    this.tables = tables(command);
    this.file = path("--file");
    this.format = format(command);
    this.output = output(command.matchedOptionValue("--output", null), format, command);
    this.profile = command.matchedOptionValue("--profile", null);
    if (query != null && file != null) {
      throw CommandLineSpec.wrong(command, "Give either a query or --file, not both.");
    } else if (command.hasMatchedOption("--execute") && command.hasMatchedPositional(0)) {
      throw CommandLineSpec.wrong(
          command, "Give the statements either after -e or alone, not both.");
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
      tables.forEach((name, path) -> addTable(session, name, path));
      StatementRunner runner = new StatementRunner(session, streams);
      runner.bind(parameters(session));
      for (String init : command.matchedOptionValue("--init", new String[0])) {
        runner.runScript(
            ScriptText.of(Path.of(init)),
            runner.printingTo(OutputStream.nullOutputStream(), ResultFormat.CSV));
      }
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
    try {
      return path == null ? null : ResultFile.of(path, format);
    } catch (IllegalArgumentException e) {
      throw CommandLineSpec.wrong(command, e.getMessage() + " With --format, any name will do.");
    }
  }

  private static Map<String, String> tables(ParseResult command) {
    Map<String, String> paths = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Map.Entry<String, String> table : pairs(command, "--table")) {
      if (paths.put(table.getKey(), table.getValue()) != null) {
        throw CommandLineSpec.wrong(
            command,
            "There are two tables named "
                + table.getKey()
                + ". Name them apart, or read several files as one with a glob such as '{a,b}.csv'.");
      }
    }
    return paths;
  }

  /** A value is a string unless its name has a type, and is never read as SQL. */
  private Map<String, Expr> parameters(Session session) {
    Map<String, Expr> values = new HashMap<>();
    for (Map.Entry<String, String> parameter : pairs(command, "--param")) {
      String[] nameAndType = parameter.getKey().split(":", 2);
      Expr value = Expr.Literal.of(parameter.getValue());
      if (nameAndType.length > 1) {
        value =
            new Expr.Cast(value, session.state().parser().dataType(nameAndType[1]), false, null);
      }
      if (values.put(nameAndType[0], value) != null) {
        throw CommandLineSpec.wrong(
            command, "The parameter " + nameAndType[0] + " is given twice.");
      }
    }
    return values;
  }

  private static void addTable(Session session, String name, String path) {
    session.execute(
        new DdlStatement.CreateView(
            QualifiedName.of(name),
            Statement.IfExists.REPLACE,
            DdlStatement.ViewScope.TEMPORARY,
            List.of(),
            null,
            Map.of(),
            new Relation.File(path, Map.of(), null),
            "SELECT * FROM '" + path.replace("\\", "\\\\").replace("'", "\\'") + "'"));
  }

  /** The values of an option of the form NAME=VALUE, in which a name may come twice. */
  private static List<Map.Entry<String, String>> pairs(ParseResult command, String option) {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    for (String pair : command.matchedOptionValue(option, new String[0])) {
      int equals = pair.indexOf('=');
      if (equals <= 0) {
        throw CommandLineSpec.wrong(
            command,
            option
                + " takes "
                + command.commandSpec().findOption(option).paramLabel()
                + ", not '"
                + pair
                + "'.");
      }
      pairs.add(Map.entry(pair.substring(0, equals), pair.substring(equals + 1)));
    }
    return pairs;
  }

  private @Nullable Path path(String option) {
    return command.hasMatchedOption(option)
        ? Path.of(command.matchedOptionValue(option, ""))
        : null;
  }
}
