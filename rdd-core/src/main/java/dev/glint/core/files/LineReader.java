package dev.glint.core.files;

import dev.glint.core.settings.ByteSize;
import dev.glint.core.settings.Settings;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * Reads the lines of one piece of a file: those that start no later than its end. The next piece
 * skips through its first line end, so every line is read once.
 */
final class LineReader extends Lookahead<String> {
  private static final int BUFFER_BYTES = 64 << 10;

  private final InputFile file;
  private final InputStream in;
  private final Charset charset;
  private final long end;
  private final Task task;
  private final long maxLength;
  private byte[] buffer;

  /** Where in the file the buffer starts. */
  private long origin;

  private int next;
  private int limit;
  private int lineStart;
  private int lineEnd;

  /** Reads from {@code start}, where {@code in} stands. */
  LineReader(InputFile file, InputStream in, Charset charset, long start, long end, Task task) {
    this.file = file;
    this.in = in;
    this.charset = charset;
    this.origin = start;
    this.end = end;
    this.task = task;
    this.maxLength =
        Math.min(Settings.MAX_LINE_LENGTH.read(task.environment().settings()), 1 << 30);
    this.buffer = new byte[(int) Math.min(BUFFER_BYTES, 8 * file.size() + 64)];
  }

  void skipLine() throws IOException {
    findLine();
  }

  @Override
  protected boolean advance() throws IOException {
    task.checkCancelled();
    if (origin + next <= end && findLine()) {
      return found(new String(buffer, lineStart, lineEnd - lineStart, charset));
    }
    in.close();
    return false;
  }

  private boolean findLine() throws IOException {
    int length = 0;
    boolean more = true;
    while (true) {
      length = ByteWords.lineEnd(buffer, next + length, limit) - next;
      if (length > maxLength) {
        throw new IllegalArgumentException(
            String.format(
                "The line at byte %d of %s is longer than %s. Raise %s if that is meant.",
                origin + next,
                file.path(),
                ByteSize.format(maxLength),
                Settings.MAX_LINE_LENGTH.key()));
      }
      // The byte after a line end is needed too, to tell CR from CR LF.
      if (next + length + 1 < limit || !more) {
        break;
      }
      more = refill();
    }
    if (next == limit) {
      return false;
    }
    lineStart = next;
    lineEnd = next + length;
    boolean pair = lineEnd + 1 < limit && buffer[lineEnd] == '\r' && buffer[lineEnd + 1] == '\n';
    next = Math.min(limit, lineEnd + (pair ? 2 : 1));
    return true;
  }

  /** Moves the unread bytes to the front and reads more; false at the end of the file. */
  private boolean refill() throws IOException {
    task.checkCancelled();
    int kept = limit - next;
    if (kept == buffer.length) {
      buffer = Arrays.copyOf(buffer, (int) Math.min(2L * kept, maxLength + BUFFER_BYTES));
    } else if (next > 0) {
      System.arraycopy(buffer, next, buffer, 0, kept);
    }
    origin += next;
    next = 0;
    try {
      int read = in.read(buffer, kept, Math.min(buffer.length - kept, BUFFER_BYTES));
      limit = kept + Math.max(read, 0);
      return read >= 0;
    } catch (IOException e) {
      throw file.cannotRead(e);
    }
  }
}
