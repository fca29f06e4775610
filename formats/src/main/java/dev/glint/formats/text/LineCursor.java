package dev.glint.formats.text;

import dev.glint.core.files.ByteWords;
import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a file, which end with LF, CRLF or CR, or with a separator of the user's. */
public final class LineCursor extends RecordCursor {

  private final byte @Nullable [] separator;

  /** Lines that end as the option {@code lineSep} says. */
  public LineCursor(Options options, Arena arena) {
    super(options, arena);
    this.separator =
        hasUsualEnds(options) ? null : options.text("lineSep", "").getBytes(StandardCharsets.UTF_8);
  }

  /** Whether the start of a line can be found from anywhere in a file. */
  public static boolean hasUsualEnds(Options options) {
    if (options.text("lineSep", "\n").isEmpty()) {
      throw FileErrors.invalidOption("lineSep", "", "at least one character");
    }
    return options.get("lineSep") == null;
  }

  @Override
  protected int findRecord(int start) {
    byte[] bytes = buffer.bytes();
    int limit = buffer.limit();
    from = start;
    to =
        separator == null
            ? ByteWords.lineEnd(bytes, start, limit)
            : indexOf(bytes, start, limit, separator);
    int length =
        separator != null ? separator.length : bytes[to] == '\r' && bytes[to + 1] == '\n' ? 2 : 1;
    return to + length > limit && !buffer.atEnd() ? INCOMPLETE : Math.min(to + length, limit);
  }

  private static int indexOf(byte[] bytes, int start, int limit, byte[] wanted) {
    for (int at = start; at + wanted.length <= limit; at++) {
      if (bytes[at] == wanted[0]
          && Arrays.equals(bytes, at, at + wanted.length, wanted, 0, wanted.length)) {
        return at;
      }
    }
    return limit;
  }
}
