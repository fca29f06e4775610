package dev.glint.cli.shell;

import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.print.Screen;
import dev.glint.cli.run.FailureMessages;
import dev.glint.cli.run.GrowingResultFile;
import dev.glint.cli.run.ResultFile;
import dev.glint.cli.run.ScriptText;
import dev.glint.cli.run.StatementRunner;
import dev.glint.parser.SqlParser;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;

/** Reads statements from a terminal and runs them, until the input ends. */
public final class Shell {

  static final List<String> COMMANDS =
      List.of(".format", ".help", ".output", ".quit", ".read", ".rows");

  private static final String HELP =
      """
      End a statement with a semicolon. Tab completes names, Ctrl-R searches the history,
      and Ctrl-C cancels a query. Try:
        SELECT * FROM 'sales.csv' LIMIT 5;
        SHOW TABLES;    DESCRIBE sales;    EXPLAIN ANALYZE SELECT ...;

        .format NAME   print results as table, csv, tsv, json or markdown
        .rows N        show at most N rows of a table; 0 shows every row, uncut
        .output FILE   write results to a file, such as top.csv; without a name, print them again
        .read FILE     run the statements of a file
        .quit          leave, as do Ctrl-D, exit and quit
      """;

  private final StatementRunner runner;
  private final Prompt prompt;
  private final PrintStream err;
  private final boolean debug;
  private ResultFormat format;
  private int shownRows = Prompt.SHOWN_ROWS;
  private @Nullable GrowingResultFile output;

  private Shell(StatementRunner runner, Prompt prompt, ResultFormat format, boolean debug) {
    this.runner = runner;
    this.prompt = prompt;
    this.err = runner.streams().err();
    this.format = format;
    this.debug = debug;
  }

  public static void run(StatementRunner runner, ResultFormat format, String version, boolean debug)
      throws IOException {
    try (Prompt prompt = new Prompt(runner::cancel)) {
      runner
          .streams()
          .err()
          .println("Glint " + version + ". End a statement with a semicolon; .help says more.");
      new Shell(runner, prompt, format, debug).readAll();
    }
  }

  private void readAll() throws IOException {
    LineReader editor =
        prompt
            .editor(runner.session(), "")
            .parser(new StatementParser())
            .highlighter(new SqlHighlighter())
            .completer(new SqlCompleter(runner.session()))
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .build();
    Prompt.readAll(
        editor,
        "glint> ",
        input -> {
          boolean stays = !StatementParser.isFarewell(input);
          if (stays) {
            handle(input);
          }
          return stays;
        });
    redirect("");
  }

  private void handle(String input) {
    try {
      if (input.startsWith(".")) {
        String[] words = input.replaceFirst(";$", "").split("\\s+", 2);
        command(words[0], words.length > 1 ? words[1].strip() : "");
      } else {
        for (String statement : SqlParser.splitScript(input)) {
          runTimed(statement);
        }
      }
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      FailureMessages.report(e, debug, err);
    }
  }

  private void command(String name, String argument) throws IOException {
    switch (name) {
      case ".help" -> err.print(HELP);
      case ".format" ->
          format =
              ResultFormat.named(argument)
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              ".format takes table, csv, tsv, json or markdown."));
      case ".output" -> redirect(argument.replaceFirst("^(['\"])(.*)\\1$", "$2"));
      case ".read" -> runner.runScript(ScriptText.of(Path.of(argument)), destination());
      case ".rows" -> {
        if (!argument.matches("[0-9]{1,6}")) {
          throw new IllegalArgumentException(
              ".rows takes a number below a million, or 0 for all rows.");
        }
        shownRows = Integer.parseInt(argument);
      }
      default ->
          err.println(
              "There is no command "
                  + name
                  + ". The commands are "
                  + String.join(", ", COMMANDS)
                  + ".");
    }
  }

  /** Sends the results from now on to a file, or with an empty path to the terminal. */
  private void redirect(String path) throws IOException {
    GrowingResultFile next =
        path.isEmpty() || path.equals("stdout")
            ? null
            : new GrowingResultFile(ResultFile.of(path, null), runner);
    if (output != null) {
      output.close();
    }
    output = next;
  }

  private void runTimed(String statement) throws IOException {
    long started = System.nanoTime();
    StatementRunner.Summary summary = runner.run(statement, destination());
    String rows =
        String.format(Locale.ROOT, "%,d row%s", summary.rows(), summary.rows() == 1 ? "" : "s");
    boolean cut =
        output == null
            && format == ResultFormat.TABLE
            && shownRows > 0
            && summary.rows() > shownRows;
    String what =
        summary.query()
            ? rows
                + (cut ? " (" + shownRows + " shown)" : "")
                + (output == null ? "" : " to " + output.path())
            : summary.rows() > 0 ? rows + " written" : "Done";
    err.printf(Locale.ROOT, "%s in %.3f s%n", what, (System.nanoTime() - started) / 1e9);
  }

  private StatementRunner.Destination destination() {
    return output != null
        ? output.withoutAssignments()
        : runner.printingTo(
            runner.streams().out(),
            format,
            shownRows == 0 ? Screen.UNLIMITED : prompt.screen(shownRows));
  }
}
