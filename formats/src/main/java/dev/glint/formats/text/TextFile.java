package dev.glint.formats.text;

import dev.glint.core.fs.FileSystems;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.Unreadable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of text. Its contents are its characters as UTF-8, without a byte-order mark, and
 * positions count those bytes.
 *
 * @param markBytes the length of the byte-order mark
 */
public record TextFile(DataFile file, Compression compression, String encoding, int markBytes)
    implements Serializable {
  /**
   * A byte-order mark settles the encoding; without one it is the option {@code encoding}, or
   * UTF-8.
   */
  public static TextFile of(DataFile file, Options options) {
    TextFile raw = new TextFile(file, Compression.ofPath(file.path()), "UTF-8", 0);
    Charset named = encodingOption(options);
    byte[] head;
    try (InputStream in = raw.open(0)) {
      head = in.readNBytes(4);
    } catch (IOException | io.airlift.compress.MalformedInputException e) {
      throw raw.failure(e);
    }
    for (String encoding :
        head.length > 1 && head[0] <= 0
            ? List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            : List.<String>of()) {
      byte[] mark = "\uFEFF".getBytes(Charset.forName(encoding));
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        return new TextFile(file, raw.compression, encoding, mark.length);
      }
    }
    return new TextFile(
        file, raw.compression, named != null ? named.name() : unmarkedEncoding(head), 0);
  }

  /** The charset that the option {@code encoding}, or {@code charset}, names. */
  public static @Nullable Charset encodingOption(Options options) {
    String name =
        options.get("encoding") == null ? options.get("charset") : options.get("encoding");
    try {
      return name == null ? null : Charset.forName(name.trim());
    } catch (IllegalArgumentException e) {
      throw FileErrors.invalidOption(
              "encoding", String.valueOf(name), "a charset that this JDK has")
          .causedBy(e);
    }
  }

  /** No text starts with two letters that each have a NUL beside them, but UTF-16. */
  private static String unmarkedEncoding(byte[] head) {
    if (head.length == 4
        && (head[0] == 0) == (head[2] == 0)
        && (head[1] == 0) == (head[3] == 0)
        && (head[0] == 0) != (head[1] == 0)) {
      return head[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return "UTF-8";
  }

  public String path() {
    return file.path();
  }

  /** Whether reading can start anywhere at no cost. */
  public boolean isSeekable() {
    return compression == Compression.NONE && encoding.equals("UTF-8");
  }

  /** The length of the contents if the file {@link #isSeekable}, and otherwise a guess. */
  public long length() {
    return (file.size() - markBytes) * (compression == Compression.NONE ? 1 : 4);
  }

  /** The contents from a position on. */
  public InputStream open(long position) throws IOException {
    file.checkUnchanged();
    InputStream in = FileSystems.of(file.path()).read(file.path());
    try {
      in = compression.decompress(in);
      in.skipNBytes(markBytes);
      in = encoding.equals("UTF-8") ? in : new Transcoder(in, Charset.forName(encoding), this);
      in.skipNBytes(position);
      return in;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** The line that a position is in. It reads the file up to there, so it is for messages only. */
  public long lineAt(long position) {
    long line = 1;
    try (InputStream in = new java.io.BufferedInputStream(open(0))) {
      int previous = 0;
      for (long at = 0; at < position && previous >= 0; at++) {
        int next = in.read();
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
        previous = next;
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return line;
  }

  /** The error for a failure to read or to decompress. */
  SqlError failure(Exception cause) {
    file.checkUnchanged();
    SqlError error =
        FileErrors.cannotRead(
            file.path(),
            cause instanceof IOException io
                ? io
                : new IOException("damaged " + compression + " data", cause));
    boolean damaged = cause instanceof EOFException || !(cause instanceof IOException);
    return damaged ? error.causedBy(new Unreadable("its data is damaged", cause)) : error;
  }
}
