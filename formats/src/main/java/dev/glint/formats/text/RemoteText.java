package dev.glint.formats.text;

import dev.glint.core.fs.RangeStream;
import dev.glint.core.task.Task;
import dev.glint.formats.file.DataFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Opens the bytes of a remote text file. Finding a file's encoding and layout reads its start many
 * times over on one thread, so outside a task a small file is fetched once for all of that.
 */
final class RemoteText {
  private static final int SMALL_FILE_BYTES = 256 << 10;
  private static final ThreadLocal<@Nullable RemoteText> LAST = new ThreadLocal<>();

  private final DataFile file;
  private final byte[] bytes;

  private RemoteText(DataFile file, byte[] bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  static InputStream open(DataFile file) throws IOException {
    if (file.size() > SMALL_FILE_BYTES || Task.currentOrNull() != null) {
      return RangeStream.open(file.fileSystem(), file.status());
    }
    RemoteText last = LAST.get();
    // Only the very same listing is trusted, since not every web server's versions differ.
    if (last == null || last.file != file) {
      last = new RemoteText(file, new byte[(int) file.size()]);
      try (InputStream in = RangeStream.open(file.fileSystem(), file.status())) {
        in.readNBytes(last.bytes, 0, last.bytes.length);
      }
      LAST.set(last);
    }
    return new ByteArrayInputStream(last.bytes);
  }
}
