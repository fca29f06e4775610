package dev.glint.core.fs;

import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Files at {@code http://} and {@code https://} URLs, which are read by ranges and never written.
 * There are no folders. A file whose server ignores ranges is downloaded whole, and kept while
 * there is room.
 */
final class HttpFileSystem implements FileSystem {
  private static final int MAX_WHOLE_BYTES =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

  private record Download(FileStatus file, byte[] bytes) {}

  private final Map<String, SoftReference<Download>> downloads = new ConcurrentHashMap<>();

  @Override
  public Set<String> schemes() {
    return Set.of("http", "https");
  }

  /** It asks for a byte, since a signed URL is good for one method only. */
  @Override
  public @Nullable FileStatus status(String path) throws IOException {
    try {
      return HttpGet.range(
          path,
          0,
          1,
          answer -> answer.isWhole() ? download(path, answer).file : describe(path, answer));
    } catch (NoSuchFileException missing) {
      return null;
    }
  }

  private static FileStatus describe(String path, HttpGet range) throws IOException {
    return new FileStatus(
        path, FileStatus.Kind.FILE, range.size(), range.modified(), false, range.version());
  }

  private Download download(String path, HttpGet whole) throws IOException {
    byte[] bytes =
        whole.length() > MAX_WHOLE_BYTES ? null : whole.body().readNBytes(MAX_WHOLE_BYTES + 1);
    if (bytes == null || bytes.length > MAX_WHOLE_BYTES) {
      throw RequestException.permanent(
          "The server of %s gives no ranges, and the file is over the limit of %d MB for one that is held in memory. Download it first"
              .formatted(path, MAX_WHOLE_BYTES >> 20));
    } else if (bytes.length < whole.length()) {
      throw new EOFException("the answer was cut short");
    }
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    Download download =
        new Download(
            new FileStatus(
                path,
                FileStatus.Kind.FILE,
                bytes.length,
                whole.modified(),
                false,
                "#" + checksum.getValue()),
            bytes);
    downloads.values().removeIf(kept -> kept.refersTo(null));
    downloads.put(path, new SoftReference<>(download));
    return download;
  }

  @Override
  public Stream<FileStatus> list(String folder, Predicate<String> wanted) {
    return Stream.empty();
  }

  @Override
  public RangeReader open(String path) throws IOException {
    return open(existing(path));
  }

  @Override
  public InputStream read(String path) throws IOException {
    return RangeStream.open(this, existing(path));
  }

  private FileStatus existing(String path) throws IOException {
    FileStatus file = status(path);
    if (file == null) {
      throw new NoSuchFileException(Locations.withoutSecrets(path));
    }
    return file;
  }

  @Override
  public RangeReader open(FileStatus file) {
    return new RangeReader() {
      @Override
      public int read(long position, ByteBuffer into) throws IOException {
        if (position >= file.size()) {
          return -1;
        }
        int length = (int) Math.min(into.remaining(), file.size() - position);
        if (file.version().startsWith("#")) {
          into.put(downloaded(file), (int) position, length);
          return length;
        }
        byte[] bytes =
            HttpGet.range(
                file.path(), position, length, answer -> bytesOf(file, position, length, answer));
        into.put(bytes);
        return bytes.length;
      }

      @Override
      public void close() {}
    };
  }

  private static byte[] bytesOf(FileStatus file, long position, int length, HttpGet answer)
      throws IOException {
    // A server may answer a range that is the whole file as if none had been asked for.
    boolean whole = answer.isWhole();
    if ((whole ? answer.length() : answer.size()) != file.size()
        || !answer.version().equals(file.version())) {
      throw new FileChangedException(Locations.withoutSecrets(file.path()));
    } else if (!whole && answer.start() != position) {
      throw RequestException.permanent(
          "The server of " + file.path() + " gave another range than was asked for");
    }
    answer.body().skipNBytes(whole ? position : 0);
    byte[] bytes = answer.body().readNBytes(length);
    if (bytes.length == 0) {
      throw new EOFException("the answer was cut short");
    }
    return bytes;
  }

  /** One thread downloads what many are waiting for. */
  private synchronized byte[] downloaded(FileStatus file) throws IOException {
    SoftReference<Download> kept = downloads.get(file.path());
    Download download = kept == null ? null : kept.get();
    if (download == null || !download.file.isSameVersion(file)) {
      download = HttpGet.range(file.path(), 0, 1, answer -> download(file.path(), answer));
    }
    if (!download.file.isSameVersion(file)) {
      throw new FileChangedException(Locations.withoutSecrets(file.path()));
    }
    return download.bytes;
  }

  @Override
  public void checkWritable(String folder) throws IOException {
    throw readOnly();
  }

  @Override
  public OutputStream create(String path) throws IOException {
    throw readOnly();
  }

  @Override
  public boolean createIfAbsent(String path, byte[] contents) throws IOException {
    throw readOnly();
  }

  @Override
  public boolean delete(String path) throws IOException {
    throw readOnly();
  }

  @Override
  public Lock tryLock(String path) throws IOException {
    throw readOnly();
  }

  private static IOException readOnly() {
    return RequestException.permanent("files at HTTP URLs can only be read");
  }
}
