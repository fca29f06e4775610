package dev.glint.formats.text;

import static java.util.Objects.requireNonNullElse;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.text.Compression;
import dev.glint.core.text.DamagedDataException;
import dev.glint.core.text.TextStream;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of text. Its contents are its characters as UTF-8, without a byte-order mark, and
 * positions count those bytes. Where the file has bytes that are not in its encoding, the contents
 * have bytes that are not UTF-8, which {@link TextBuffer} finds.
 *
 * @param markBytes the length of the byte-order mark
 * @param ending a hash of the last bytes that the file had when it was opened, by which one that
 *     has only grown since is told from one that was written anew
 */
public record TextFile(
    DataFile file, Compression compression, String encoding, int markBytes, int ending)
    implements Serializable {
  private static final int ENDING_BYTES = 1024;

  /**
   * A byte-order mark settles the encoding; without one it is the option {@code encoding}, or
   * UTF-8.
   */
  public static TextFile of(DataFile listed, Options options) {
    // What has grown before it was first opened cannot be compared, so it is read as it is now.
    DataFile now = listed.isPinned() ? listed : listed.now();
    DataFile file = now.size() > listed.size() ? now : listed;
    String refused = Compression.refusedSuffix(file.path());
    if (refused != null) {
      throw TextFileErrors.unsupportedCompression(file.path(), refused.substring(1));
    }
    Compression compression = Compression.ofPath(file.path());
    Charset declared = requireNonNullElse(encodingOption(options), StandardCharsets.UTF_8);
    int ending = file.isPinned() ? 0 : ending(file);
    TextFile unmarked =
        new TextFile(
            file, file.size() == 0 ? Compression.NONE : compression, declared.name(), 0, ending);
    try (TextStream text = unmarked.openText()) {
      return new TextFile(
          file, unmarked.compression, text.charset().name(), text.markLength(), ending);
    } catch (IOException e) {
      throw unmarked.failure(e);
    }
  }

  /** What a writer's option {@code compression}, or {@code codec}, asks for. */
  public static Compression compressionOption(Options options) {
    String key = options.get("compression") == null ? "codec" : "compression";
    return Compression.named(options.choice(key, "none", Compression.names()));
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

  /**
   * The position before which every record starts. Of a file that has grown, Spark reads the
   * records that start no later than where it ended when it was listed.
   */
  public long end() {
    return file.size() == 0 ? 0 : isSeekable() ? length() + 1 : Long.MAX_VALUE;
  }

  /** Fails if the file is gone, or has changed in any way but by growing, as a log does. */
  public void checkUnchanged() {
    DataFile now = file.isPinned() ? file : file.now();
    if (!now.equals(file) && (now.size() <= file.size() || ending(file) != ending)) {
      throw FileErrors.changed(path());
    }
  }

  private static int ending(DataFile file) {
    int length = (int) Math.min(ENDING_BYTES, file.size());
    try (InputStream in = file.fileSystem().read(file.path())) {
      in.skipNBytes(file.size() - length);
      return Arrays.hashCode(in.readNBytes(length));
    } catch (IOException e) {
      file.checkUnchanged();
      throw FileErrors.cannotRead(file.path(), e);
    }
  }

  /** The contents from a position on. */
  public InputStream open(long position) throws IOException {
    boolean direct = file.isPinned() && isSeekable();
    InputStream in = direct ? openStored() : openText().utf8();
    try {
      in.skipNBytes(direct ? markBytes + position : position);
      return in;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Fails if a NUL stands where text starts, as it does in UTF-16 that is read as UTF-8. */
  public void checkStartsWithText() {
    try (InputStream in = open(0)) {
      if (new String(in.readNBytes(16), StandardCharsets.UTF_8).indexOf(0) >= 0) {
        throw TextFileErrors.notInEncoding(path(), 1, encoding);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The line that a position is in. It reads the file up to there, so it is for messages only. */
  public long lineAt(long position) {
    long line = 1;
    try (InputStream in = new BufferedInputStream(open(0))) {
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
  public SqlError failure(IOException cause) {
    if (cause instanceof DamagedDataException) {
      return new Unreadable(String.valueOf(cause.getMessage()), cause).in(file, "the text");
    } else if (file.isPinned()) {
      return OpenFile.failure(file, cause);
    }
    file.checkUnchanged();
    return FileErrors.cannotRead(file.path(), cause);
  }

  private TextStream openText() throws IOException {
    checkUnchanged();
    return TextStream.open(openStored(), compression, Charset.forName(encoding));
  }

  private InputStream openStored() throws IOException {

    return file.isPinned() ? RemoteText.open(file) : file.fileSystem().read(file.path());
  }

  /** What reading the records between two positions takes from a store that is read by ranges. */
  public @Nullable FileRanges remoteBytes(long from, long to) {
    long start = isSeekable() ? Math.max(0, from - 1) + markBytes : 0;
    long end = isSeekable() ? Math.min(to, length()) + markBytes : file.size();
    return file.isPinned()
        ? file.remoteBytes(List.of(new FileRanges.Extent(start, end - start)))
        : null;
  }
}
