package dev.glint.spi;

import dev.glint.core.fs.FileSystems;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Another file system under {@code faulty://}, whose changes can be counted, and made to fail at a
 * chosen one: once, as on a full disk, or from then on, as if the process had died.
 */
public final class FaultyFileSystem implements FileSystem {
  private static final String LOCAL = "faulty://local";
  private static final String SCHEME = "faulty://";
  private static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);
  private static final AtomicLong CALLS = new AtomicLong();
  private static volatile boolean dies;
  private static volatile boolean renames;

  /** The path here of a path of any other store, whose kind of store this becomes. */
  public static String wrap(String path) {
    renames = FileSystems.of(path).hasAtomicRename();
    return path.startsWith("/") ? LOCAL + path : SCHEME + path.replaceFirst("://", "/");
  }

  /** Lets so many changes succeed. */
  public static void failAfter(int changes, boolean forGood) {
    dies = forGood;
    CHANGES_LEFT.set(changes);
  }

  /** Ends the faults, and says whether there was one. */
  public static boolean heal() {
    return CHANGES_LEFT.getAndSet(Integer.MAX_VALUE) < 0;
  }

  /** How many files have been looked at or changed so far. */
  public static long calls() {
    return CALLS.get();
  }

  @Override
  public Set<String> schemes() {
    return Set.of("faulty");
  }

  @Override
  public FileStatus status(String path) throws IOException {
    CALLS.incrementAndGet();
    return path.equals(LOCAL) ? null : wrap(of(path).status(inner(path)));
  }

  @Override
  public Stream<FileStatus> list(String folder, Predicate<String> wanted) throws IOException {
    return of(folder)
        .list(inner(folder), wanted)
        .peek(entry -> CALLS.incrementAndGet())
        .map(FaultyFileSystem::wrap);
  }

  @Override
  public RangeReader open(String path) throws IOException {
    return of(path).open(inner(path));
  }

  @Override
  public InputStream read(String path) throws IOException {
    CALLS.incrementAndGet();
    return of(path).read(inner(path));
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return changing(path).create(inner(path));
  }

  @Override
  public boolean createIfAbsent(String path, byte[] contents) throws IOException {
    return changing(path).createIfAbsent(inner(path), contents);
  }

  @Override
  public boolean delete(String path) throws IOException {
    return changing(path).delete(inner(path));
  }

  @Override
  public Lock tryLock(String path) throws IOException {
    return changing(path).tryLock(inner(path));
  }

  @Override
  public boolean hasAtomicRename() {
    return renames;
  }

  @Override
  public void move(String from, String to) throws IOException {
    changing(from).move(inner(from), inner(to));
  }

  @Override
  public void createFolder(String path) throws IOException {
    changing(path).createFolder(inner(path));
  }

  private static FileSystem changing(String path) throws IOException {
    CALLS.incrementAndGet();
    int left = CHANGES_LEFT.decrementAndGet();
    if (left == -1 || (left < 0 && dies)) {
      throw new IOException("injected fault");
    }
    return of(path);
  }

  private static FileSystem of(String path) {
    return FileSystems.of(inner(path));
  }

  private static String inner(String path) {
    return path.startsWith(LOCAL)
        ? path.substring(LOCAL.length())
        : (path.substring(SCHEME.length()) + "/")
            .replaceFirst("/", "://")
            .replaceFirst("(?<!/)/$", "");
  }

  private static FileStatus wrap(FileStatus status) {
    return status == null
        ? null
        : new FileStatus(
            wrap(status.path()), status.kind(), status.size(), status.modified(), status.link());
  }
}
