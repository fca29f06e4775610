package dev.glint.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HexFormat;

/** Escapes for the characters that would steer a terminal, or reorder the text around them. */
public final class ControlCharacters {
  private ControlCharacters() {}

  /** The text on one line, with an escape for each such character. */
  public static String visible(String text) {
    return escape(text, false);
  }

  /** A stream of UTF-8 that passes line ends and tabs, and escapes the other such characters. */
  public static OutputStream visible(OutputStream out) {
    return new VisibleLines(out);
  }

  /** The same, for messages. */
  public static PrintStream visible(PrintStream out) {
    return new PrintStream(new VisibleLines(out), true, UTF_8);
  }

  private static String escape(String text, boolean keepsLayout) {
    StringBuilder escaped = null;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (isControl(next)
          && !(keepsLayout && (next == '\n' || next == '\t' || text.startsWith("\r\n", i)))) {
        escaped = escaped == null ? new StringBuilder(text.substring(0, i)) : escaped;
        escaped.append(spelling(next));
      } else if (escaped != null) {
        escaped.append(next);
      }
    }
    return escaped == null ? text : escaped.toString();
  }

  private static boolean isControl(char character) {
    return Character.isISOControl(character)
        || character >= 0x202A && character <= 0x202E
        || character >= 0x2066 && character <= 0x2069;
  }

  private static String spelling(char control) {
    int known = "\n\r\t".indexOf(control);
    if (known >= 0) {
      return "\\" + "nrt".charAt(known);
    }
    HexFormat hex = HexFormat.of();
    return control <= 0xFF
        ? "\\x" + hex.toHexDigits((byte) control)
        : "\\u" + hex.toHexDigits(control);
  }

  /** Collects a line at a time, so that a multi-byte character is never split. */
  private static final class VisibleLines extends FilterOutputStream {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    VisibleLines(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int value) throws IOException {
      line.write(value);
      if (value == '\n') {
        out.write(escape(line.toString(UTF_8), true).getBytes(UTF_8));
        line.reset();
      }
    }
  }
}
