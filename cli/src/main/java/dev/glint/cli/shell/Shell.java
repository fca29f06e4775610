package dev.glint.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.print.Screen;
import dev.glint.cli.run.FailureMessages;
import dev.glint.cli.run.ScriptText;
import dev.glint.cli.run.StatementRunner;
import dev.glint.parser.SqlParser;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads statements from a terminal and runs them, until the input ends. */
public final class Shell {
  private static final int SHOWN_ROWS = 40;
  private static final int USUAL_WIDTH = 80;

  static final List<String> COMMANDS = List.of(".format", ".help", ".quit", ".read", ".rows");

  private static final String HELP =
      """
      End a statement with a semicolon. Tab completes names, Ctrl-R searches the history,
      and Ctrl-C cancels a query. Try:
        SELECT * FROM 'sales.csv' LIMIT 5;
        SHOW TABLES;    DESCRIBE sales;    EXPLAIN ANALYZE SELECT ...;

        .format NAME   print results as table, csv, tsv, json or markdown
        .rows N        show at most N rows of a table; 0 shows every row, uncut
        .read FILE     run the statements of a file
        .quit          leave, as do Ctrl-D, exit and quit
      """;

  private final StatementRunner runner;
  private final Terminal terminal;
  private final PrintStream err;
  private final boolean debug;
  private ResultFormat format;
  private int shownRows = SHOWN_ROWS;

  private Shell(StatementRunner runner, Terminal terminal, ResultFormat format, boolean debug) {
    this.runner = runner;
    this.terminal = terminal;
    this.err = runner.streams().err();
    this.format = format;
    this.debug = debug;
  }

  public static void run(StatementRunner runner, ResultFormat format, String version, boolean debug)
      throws IOException {
    try (Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build()) {
      terminal.handle(Terminal.Signal.INT, signal -> runner.cancel());
      runner
          .streams()
          .err()
          .println("Glint " + version + ". End a statement with a semicolon; .help says more.");
      new Shell(runner, terminal, format, debug).readAll();
    }
  }

  private void readAll() {
    LineReader reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("glint")
            .history(new PrivateHistory(runner.session()))
            .parser(new StatementParser())
            .highlighter(new SqlHighlighter())
            .completer(new SqlCompleter(runner.session()))
            .variable(
                LineReader.HISTORY_FILE,
                Path.of(
                    requireNonNullElse(
                        System.getenv("GLINT_HISTORY"),
                        System.getProperty("user.home") + "/.glint_history")))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.INSERT_TAB, true)
            .build();
    while (true) {
      try {
        String input = reader.readLine("glint> ").strip();
        if (StatementParser.isFarewell(input)) {
          return;
        }
        handle(input);
      } catch (UserInterruptException discarded) {
        // Ctrl-C at the prompt drops what has been typed.
      } catch (EndOfFileException end) {
        return;
      }
    }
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

  private void runTimed(String statement) throws IOException {
    long started = System.nanoTime();
    StatementRunner.Summary summary = runner.run(statement, destination());
    String rows =
        String.format(Locale.ROOT, "%,d row%s", summary.rows(), summary.rows() == 1 ? "" : "s");
    boolean cut = format == ResultFormat.TABLE && shownRows > 0 && summary.rows() > shownRows;
    String what =
        summary.query()
            ? rows + (cut ? " (" + shownRows + " shown)" : "")
            : summary.rows() > 0 ? rows + " written" : "Done";
    err.printf(Locale.ROOT, "%s in %.3f s%n", what, (System.nanoTime() - started) / 1e9);
  }

  private StatementRunner.Destination destination() {
    int width = terminal.getSize().getColumns();
    Screen screen =
        shownRows == 0
            ? Screen.UNLIMITED
            : new Screen(
                width > 0 ? width : USUAL_WIDTH, shownRows, terminal.encoding().equals(UTF_8));
    return runner.printingTo(runner.streams().out(), format, screen);
  }
}
