package dev.glint.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.cli.print.ControlCharacters;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams of the command.
 *
 * @param interactive whether input and output are a terminal
 * @param showsProgress whether {@code err} is a terminal
 */
public record StandardStreams(
    InputStream in, OutputStream out, PrintStream err, boolean interactive, boolean showsProgress) {
  /** {@code bin/glint} sets this, as Java cannot tell whether standard error is a terminal. */
  private static final String ERRORS_ON_TERMINAL = "dev.glint.cli.terminal";

  /**
   * The streams of this process, in UTF-8. Unlike {@code System.out}, they report a failed write.
   */
  public static StandardStreams ofProcess() {
    boolean interactive = isTerminal(System.console());
    boolean progress =
        Boolean.parseBoolean(System.getProperty(ERRORS_ON_TERMINAL, Boolean.toString(interactive)))
            && !"dumb".equals(System.getenv("TERM"));
    return new StandardStreams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        interactive,
        progress);
  }

  /** Some releases from Java 22 on have a console even when the streams are redirected. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Prints whole lines for a person to read. */
  public void print(String lines) throws IOException {
    OutputStream visible = ControlCharacters.visible(out);
    visible.write(lines.getBytes(UTF_8));
    visible.flush();
  }
}
