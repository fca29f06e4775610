package dev.glint.formats.output;

import dev.glint.formats.file.InlineContents;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Counts a file's bytes, and makes the file only once they pass a limit. */
final class PartOutput extends OutputStream {
  /** Makes the file. */
  interface Opener {
    OutputStream open() throws IOException;
  }

  private final Opener opener;
  private final long inlineLimit;
  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private OutputStream target = start;
  private @Nullable OutputStream file;
  private long bytes;

  /** With a limit of 0, even an empty file is made. */
  PartOutput(Opener opener, long inlineLimit) throws IOException {
    this.opener = opener;
    this.inlineLimit = inlineLimit;
    if (inlineLimit == 0) {
      open();
    }
  }

  long bytes() {
    return bytes;
  }

  /** The file, which the task must close; null while there is none. */
  @Nullable OutputStream file() {
    return file;
  }

  /** What has been written, unless that is in a file. */
  @Nullable InlineContents inline() {
    return file != null
        ? null
        : new InlineContents(
            start.toByteArray(), TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()));
  }

  @Override
  public void write(int value) throws IOException {
    count(1);
    target.write(value);
  }

  @Override
  public void write(byte[] buffer, int offset, int length) throws IOException {
    count(length);
    target.write(buffer, offset, length);
  }

  @Override
  public void flush() throws IOException {
    target.flush();
  }

  private void count(int length) throws IOException {
    bytes += length;
    if (file == null && bytes > inlineLimit) {
      open();
    }
  }

  private void open() throws IOException {
    file = opener.open();
    target = new BufferedOutputStream(file, 1 << 16);
    start.writeTo(target);
  }
}
