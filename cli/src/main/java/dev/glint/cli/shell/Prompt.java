package dev.glint.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.glint.cli.print.Screen;
import dev.glint.session.Session;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The terminal of a shell, with its line editor and history. */
public final class Prompt implements Closeable {
  /** How many rows of a table are shown at first. */
  public static final int SHOWN_ROWS = 40;

  private static final int USUAL_WIDTH = 80;

  private final Terminal terminal;

  /** {@code interrupt} runs on another thread when Ctrl-C is pressed away from the prompt. */
  public Prompt(Runnable interrupt) throws IOException {
    terminal = TerminalBuilder.builder().system(true).dumb(true).build();
    terminal.handle(Terminal.Signal.INT, signal -> interrupt.run());
  }

  /** An editor whose history is in the usual file, with {@code suffix} added to its name. */
  public LineReaderBuilder editor(Session session, String suffix) {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .appName("glint")
        .history(new PrivateHistory(session))
        .variable(
            LineReader.HISTORY_FILE,
            Path.of(
                requireNonNullElse(
                        System.getenv("GLINT_HISTORY"),
                        System.getProperty("user.home") + "/.glint_history")
                    + suffix))
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .option(LineReader.Option.INSERT_TAB, true);
  }

  /** Hands each input to {@code handler}, until that gives false or the input ends. */
  public static void readAll(LineReader editor, String prompt, Predicate<String> handler) {
    while (true) {
      try {
        if (!handler.test(editor.readLine(prompt).strip())) {
          return;
        }
      } catch (UserInterruptException discarded) {
        // Ctrl-C at the prompt drops what has been typed.
      } catch (EndOfFileException end) {
        return;
      }
    }
  }

  /** The room for a table of at most so many rows. */
  public Screen screen(int rows) {
    int width = terminal.getSize().getColumns();
    return new Screen(width > 0 ? width : USUAL_WIDTH, rows, terminal.encoding().equals(UTF_8));
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}
