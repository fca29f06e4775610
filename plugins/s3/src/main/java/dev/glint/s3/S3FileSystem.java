package dev.glint.s3;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.RangeStream;
import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paths {@code s3://}, {@code s3a://} and {@code s3n://}, which all mean the same. */
public final class S3FileSystem implements FileSystem {
  private static final long MIN_PART_BYTES = 5 << 20;
  private static final long USUAL_PART_BYTES = 8 << 20;
  private static final long MAX_PART_BYTES = 1 << 30;
  private static final Duration LEASE_TERM = Duration.ofSeconds(20);

  private record Opened(
      Bucket bucket,
      ObjectListing listing,
      ObjectWrites writes,
      int partBytes,
      Duration leaseTerm) {}

  /** Null in the provider, which loads nothing of the SDK. */
  private final @Nullable Opened opened;

  public S3FileSystem() {
    this.opened = null;
  }

  private S3FileSystem(Bucket bucket) {
    long partBytes =
        Math.max(
            MIN_PART_BYTES,
            Math.min(MAX_PART_BYTES, bucket.settings.bytes("multipart.size", USUAL_PART_BYTES)));
    Duration term = bucket.settings.duration("lock.lease", LEASE_TERM);
    if (term.toSeconds() < 1) {
      throw bucket.settings.invalid("lock.lease", "at least 1s");
    }
    this.opened =
        new Opened(
            bucket, new ObjectListing(bucket), new ObjectWrites(bucket), (int) partBytes, term);
  }

  private Opened opened() {
    return requireNonNull(opened, "The provider has no bucket");
  }

  @Override
  public Set<String> schemes() {
    return Set.of("s3", "s3a", "s3n");
  }

  @Override
  public FileSystem at(String root, Map<String, String> settings) {
    return new S3FileSystem(new Bucket(root, settings));
  }

  @Override
  public @Nullable FileStatus status(String path) throws IOException {
    return opened().listing.status(path);
  }

  @Override
  public Stream<FileStatus> list(String folder, Predicate<String> wanted) throws IOException {
    return opened().listing.list(folder, wanted);
  }

  @Override
  public RangeReader open(String path) throws IOException {
    return ObjectRanges.ofNewest(opened().bucket, path);
  }

  @Override
  public RangeReader open(FileStatus file) throws IOException {
    boolean known = !file.version().isEmpty() || file.modified() == FileStatus.WRITTEN_ONCE;
    return new ObjectRanges(opened().bucket, known ? file : unchanged(file), new byte[0]);
  }

  @Override
  public InputStream read(String path) throws IOException {
    ObjectRanges ranges = ObjectRanges.ofNewest(opened().bucket, path);
    return new RangeStream(ranges, ranges.file());
  }

  /** For a file that is known from elsewhere than a listing. */
  private FileStatus unchanged(FileStatus file) throws IOException {
    FileStatus now = status(file.path());
    if (now == null) {
      throw new NoSuchFileException(file.path());
    } else if (!now.isSameVersion(file)) {
      throw new FileChangedException(file.path());
    }
    return now;
  }

  @Override
  public OutputStream create(String path) {
    return new Upload(opened().writes, path, opened().partBytes);
  }

  @Override
  public boolean createIfAbsent(String path, byte[] contents) throws IOException {
    return opened().writes.replace(path, null, contents, Map.of()) != null;
  }

  /** The source stays, to be deleted with the other drafts in one request. */
  @Override
  public void move(String from, String to) throws IOException {
    opened().writes.copy(from, to);
  }

  @Override
  public boolean delete(String path) throws IOException {
    FileStatus present = status(path);
    if (present == null || (present.isFolder() && hasEntries(path))) {
      return false;
    }
    // An empty folder is a marker that another program has left.
    opened().writes.delete(present.isFolder() ? path + "/" : path);
    return true;
  }

  private boolean hasEntries(String folder) throws IOException {
    try (Stream<FileStatus> entries = list(folder, name -> true)) {
      return opened().bucket.key(folder).isEmpty() || entries.findAny().isPresent();
    }
  }

  @Override
  public void deleteAll(List<String> paths) throws IOException {
    opened().writes.deleteAll(paths);
  }

  @Override
  public void abandonWrites(String folder) {
    try {
      opened().writes.abortUploads(folder);
    } catch (IOException ignored) {
      // Not every writer may list uploads. They are invisible, and a bucket's lifecycle rule ends
      // them.
    }
  }

  @Override
  public @Nullable Lock tryLock(String path) throws IOException {
    return Lease.tryTake(opened().writes, path, opened().leaseTerm);
  }
}
