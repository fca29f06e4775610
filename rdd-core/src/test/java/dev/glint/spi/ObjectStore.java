package dev.glint.spi;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A store like S3, under {@code objects://}, in memory. It has no rename, links, permissions or
 * empty folders, and a file appears when its stream is closed.
 */
public final class ObjectStore implements FileSystem {
  private record Stored(byte[] bytes, long modified) {}

  /** The setting that names the server. The bucket {@code guarded} cannot be reached without it. */
  public static final String ENDPOINT = "fs.objects.endpoint";

  private static final Map<String, ObjectStore> SERVERS = new ConcurrentHashMap<>();

  private static final AtomicLong CLOCK = new AtomicLong();

  private final ConcurrentSkipListMap<String, Stored> objects = new ConcurrentSkipListMap<>();
  private final Set<String> locks = ConcurrentHashMap.newKeySet();

  /** A folder that no other test has. */
  public static String newFolder() {
    return "objects://bucket/" + UUID.randomUUID();
  }

  @Override
  public Set<String> schemes() {
    return Set.of("objects");
  }

  @Override
  public FileSystem at(String root, Map<String, String> settings) {
    if (root.equals("objects://guarded") && !settings.containsKey(ENDPOINT)) {
      throw new IllegalArgumentException("No endpoint was given for " + root);
    }
    return SERVERS.computeIfAbsent(settings.getOrDefault(ENDPOINT, ""), name -> new ObjectStore());
  }

  @Override
  public FileStatus status(String path) {
    Stored object = objects.get(path);
    if (object != null) {
      return new FileStatus(
          path, FileStatus.Kind.FILE, object.bytes.length, object.modified, false);
    }
    return below(path).isEmpty() ? null : new FileStatus(path, FileStatus.Kind.FOLDER, 0, 0, false);
  }

  @Override
  public Stream<FileStatus> list(String folder, Predicate<String> wanted) {
    return below(folder).keySet().stream()
        .map(key -> key.substring(folder.length() + 1).split("/")[0])
        .distinct()
        .filter(wanted)
        .map(name -> status(folder + "/" + name))
        .filter(Objects::nonNull);
  }

  @Override
  public RangeReader open(String path) throws IOException {
    byte[] bytes = read(path).readAllBytes();
    return new RangeReader() {
      @Override
      public int read(long position, ByteBuffer into) {
        if (position >= bytes.length) {
          return -1;
        }
        int count = Math.min(into.remaining(), bytes.length - (int) position);
        into.put(bytes, (int) position, count);
        return count;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public InputStream read(String path) throws IOException {
    Stored object = objects.get(path);
    if (object == null) {
      throw new NoSuchFileException(path);
    }
    return new ByteArrayInputStream(object.bytes);
  }

  @Override
  public OutputStream create(String path) {
    return new ByteArrayOutputStream() {
      private boolean closed;

      @Override
      public void close() {
        if (!closed) {
          closed = true;
          objects.put(path, new Stored(toByteArray(), CLOCK.incrementAndGet()));
        }
      }
    };
  }

  @Override
  public boolean createIfAbsent(String path, byte[] contents) {
    return objects.putIfAbsent(path, new Stored(contents, CLOCK.incrementAndGet())) == null;
  }

  @Override
  public boolean delete(String path) {
    return objects.remove(path) != null;
  }

  @Override
  public Lock tryLock(String path) {
    if (!locks.add(path)) {
      return null;
    }
    createIfAbsent(path, new byte[0]);
    return () -> {
      delete(path);
      locks.remove(path);
    };
  }

  private Map<String, Stored> below(String folder) {
    return objects.subMap(folder + "/", folder + "0");
  }
}
