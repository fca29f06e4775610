package dev.glint.cli.jshell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.cli.jshell.InputSplitter.Entry;
import dev.glint.cli.print.ControlCharacters;
import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.print.Screen;
import dev.glint.cli.run.FailureMessages;
import dev.glint.cli.run.ScriptText;
import dev.glint.cli.run.StatementRunner;
import dev.glint.cli.shell.Prompt;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;

/** Reads Java, SQL and commands from a terminal or from standard input, and runs them. */
public final class JavaShell {
  private static final String HELP =
      """
      Type Java: `sc` is the context, and `spark` the session. Tab completes, Ctrl-R searches the
      history, and Ctrl-C cancels a job. Try:
        var lines = sc.textFile("README.md")
        lines.filter(line -> line.contains("Spark")).count()
        spark.range(3)
        SELECT * FROM 'sales.csv' LIMIT 5;

      A Dataset shows its rows only if it is typed without a semicolon and not assigned.
      A line that starts with a dot goes on from the last result.

        :load FILE     run the lines of a file
        :sql QUERY     run one line of SQL, with or without a semicolon
        :vars          list the variables
        :quit          leave, as does Ctrl-D
      """;

  private final StatementRunner runner;
  private final PrintStream out;
  private final boolean debug;
  private final CompletableFuture<JavaEvaluator> evaluator = new CompletableFuture<>();
  private final InputSplitter splitter = new InputSplitter(this::java);
  private final Set<Path> loading = new HashSet<>();
  private final Thread starter;
  private @Nullable Prompt prompt;
  private volatile boolean interrupted;
  private boolean ended;

  /** The thread's context class loader must load the classes of {@code classPath}. */
  public JavaShell(StatementRunner runner, List<String> classPath, boolean debug) {
    this.runner = runner;
    this.out = new PrintStream(runner.besideProgress(runner.streams().out()), true, UTF_8);
    this.debug = debug;
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    // The compiler starts while the user types the first line.
    starter =
        new Thread(
            () ->
                evaluator.completeAsync(() -> new JavaEvaluator(loader, classPath), Runnable::run),
            "glint-jshell-start");
    starter.setDaemon(true);
  }

  /**
   * Runs the {@code scripts} silently and then the input. False if a script or piped input failed.
   */
  public boolean run(List<Path> scripts, String version) throws IOException {
    PrintStream ownOut = System.out;
    PrintStream ownErr = System.err;
    System.setOut(runner.streams().interactive() ? ControlCharacters.visible(out) : out);
    System.setErr(new PrintStream(runner.besideProgress(ownErr), true, UTF_8));
    try (Prompt terminal = runner.streams().interactive() ? new Prompt(this::interrupt) : null) {
      prompt = terminal;
      LineReader editor = terminal == null ? null : editor(terminal);
      starter.start();
      for (Path script : scripts) {
        if (!succeeds(() -> load(script, false))) {
          return false;
        }
      }
      if (editor == null) {
        return succeeds(
            () ->
                runLines(
                    ScriptText.of(runner.streams().in(), "standard input"),
                    "standard input",
                    true));
      }
      runner
          .streams()
          .err()
          .println(
              "Glint "
                  + version
                  + " on Java "
                  + Runtime.version().feature()
                  + ". The context is `sc`, and the session is `spark`; :help says more.");
      Prompt.readAll(
          editor,
          "java> ",
          input -> {
            succeeds(() -> runLines(input, null, true));
            return !ended;
          });
      return true;
    } finally {
      System.setOut(ownOut);
      System.setErr(ownErr);
    }
  }

  private LineReader editor(Prompt terminal) {
    JavaLineEditing editing = new JavaLineEditing(this::java, runner.session());
    return terminal.editor(runner.session(), "_java").parser(editing).completer(editing).build();
  }

  private JavaEvaluator java() {
    return evaluator.join();
  }

  private void interrupt() {
    interrupted = true;
    runner.cancel();
    if (evaluator.isDone()) {
      java().interrupt();
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  private boolean succeeds(Step step) {
    PrintStream err = ControlCharacters.visible(runner.streams().err());
    interrupted = false;
    try {
      step.run();
      return true;
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      if (interrupted) {
        err.println("Cancelled.");
      } else if (e instanceof JavaEvaluator.Failure) {
        err.println(e.getMessage());
        if (debug && e.getCause() != null) {
          e.getCause().printStackTrace(err);
        }
      } else {
        FailureMessages.report(e, debug, runner.streams().err());
      }
      return false;
    }
  }

  /** Runs up to the first entry that fails, and names its line if there is a {@code source}. */
  private void runLines(String text, @Nullable String source, boolean echoes) throws IOException {
    splitter.split(
        text,
        entry -> {
          if (interrupted) {
            throw new CancellationException();
          }
          try {
            if (!ended) {
              runEntry(entry, echoes);
            }
          } catch (IOException | RuntimeException e) {
            if (source != null) {
              ControlCharacters.visible(runner.streams().err())
                  .println("Stopped at line " + entry.line() + " of " + source + ".");
            }
            throw e;
          }
        });
  }

  private void runEntry(Entry entry, boolean echoes) throws IOException {

    switch (entry.language()) {
      case COMMAND ->
          command(
              entry
                  .text()
                  .strip()
                  .replaceFirst("^[:/]", "")
                  .replaceFirst("\\s*;$", "")
                  .split("\\s+", 2),
              echoes);
      case SQL -> runSql(entry.text(), echoes);
      case JAVA ->
          runner.supervise(
              () -> {
                java().run(entry.text(), echoes, System.out::println);
                return true;
              });
    }
  }

  private void command(String[] words, boolean echoes) throws IOException {
    String argument = words.length > 1 ? words[1] : "";
    switch (words[0]) {
      case "help" -> runner.streams().err().print(HELP);
      case "load", "open" -> {
        if (argument.isEmpty()) {
          throw new IllegalArgumentException(":load takes the name of a file.");
        }
        load(Path.of(argument), echoes);
      }
      case "sql" -> runSql(argument, echoes);
      case "vars" -> java().variables().forEach(out::println);
      case "quit", "q", "exit" -> ended = true;
      default ->
          throw new IllegalArgumentException(
              "There is no command :"
                  + words[0]
                  + ". The commands are :help, :load, :quit, :sql and :vars.");
    }
  }

  private void load(Path file, boolean echoes) throws IOException {
    Path real = file.toRealPath();
    if (!loading.add(real)) {
      throw new IOException(file + " loads itself.");
    }
    try {
      runLines(ScriptText.of(file), file.toString(), echoes);
    } finally {
      loading.remove(real);
    }
  }

  private void runSql(String script, boolean echoes) throws IOException {
    Screen screen = prompt == null ? Screen.UNLIMITED : prompt.screen(Prompt.SHOWN_ROWS);
    runner.runScript(
        script,
        runner.printingTo(
            echoes ? runner.streams().out() : OutputStream.nullOutputStream(),
            ResultFormat.TABLE,
            screen));
  }
}
