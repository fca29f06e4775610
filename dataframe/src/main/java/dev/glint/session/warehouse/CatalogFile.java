package dev.glint.session.warehouse;

import dev.glint.core.disk.FileTree;
import dev.glint.error.FileErrors;
import dev.glint.error.OutputErrors;
import dev.glint.error.WarehouseErrors;
import dev.glint.formats.output.Durable;
import dev.glint.formats.output.WriteLock;
import dev.glint.session.catalog.ObjectName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A warehouse's folder. A change writes new data files and then replaces the catalog by a rename,
 * which is the one moment at which it happens. Writers, of any process, take turns; readers never
 * wait.
 */
final class CatalogFile {
  /** How long the files of a replaced version stay, for the queries that are reading them. */
  private static final long GRACE_NANOS = java.time.Duration.ofMinutes(10).toNanos();

  /** Makes a change to a copy of the catalog. */
  @FunctionalInterface
  interface Change {
    void apply(Contents contents) throws IOException;
  }

  private final Path root;
  private final Path catalog;
  private final Path data;

  /** The replaced files of this process, and since when they are. */
  private final Map<String, Long> replaced = new ConcurrentHashMap<>();

  private Contents contents = Contents.empty();
  private List<?> stamp = List.of();
  private volatile boolean swept;

  CatalogFile(Path folder) {
    this.root = folder.toAbsolutePath().normalize();
    this.catalog = root.resolve("catalog.json");
    this.data = root.resolve("tables");
  }

  Path folderOf(String tableId) {
    return data.resolve(tableId);
  }

  /** The newest version. It is the same object until the catalog changes. */
  synchronized Contents read() {
    try {
      BasicFileAttributes attributes = Files.readAttributes(catalog, BasicFileAttributes.class);
      List<?> now =
          Arrays.asList(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
      if (!now.equals(stamp)) {
        contents = CatalogJson.read(Files.readAllBytes(catalog), catalog.toString());
        stamp = now;
      }
    } catch (NoSuchFileException e) {
      // The catalog is written before the first table, so a second look tells a new one from a lost
      // one.
      if (Files.exists(data) && !Files.exists(catalog)) {
        throw WarehouseErrors.damagedCatalog(
            catalog.toString(), "is missing, though " + data + " is there");
      }
      contents = Contents.empty();
      stamp = List.of();
    } catch (IOException e) {
      throw FileErrors.cannotRead(catalog.toString(), e);
    }
    return contents;
  }

  /** Makes a change, all or nothing, and durably. */
  void change(Change change) {
    try {
      Durable.createFolders(root);
      try (WriteLock ignored = WriteLock.acquire(root.toRealPath().resolve(".lock"))) {
        Contents before = reread();
        if (!Files.exists(catalog)) {
          store(before);
        }
        apply(change, before);
      }
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(root.toString(), e);
    }
  }

  /** Deletes the files that this process replaced. */
  void close() {
    deleteReplaced(0);
  }

  private void apply(Change change, Contents before) throws IOException {
    if (!swept) {
      sweep(before);
      swept = true;
    }
    Contents after = before.copy();
    boolean stored = false;
    try {
      change.apply(after);
      store(after);
      stored = true;
    } finally {
      if (!stored) {
        sweep(reread());
      }
    }
    Set<String> kept = after.paths();
    before.paths().stream()
        .filter(path -> !kept.contains(path))
        .forEach(path -> replaced.put(path, System.nanoTime()));
    for (Map.Entry<ObjectName, Contents.Table> table : before.tables().entrySet()) {
      if (!after.tables().containsKey(table.getKey())
          && after.withId(table.getValue().id()) == null) {
        FileTree.deleteQuietly(folderOf(table.getValue().id()));
      }
    }
    deleteReplaced(GRACE_NANOS);
  }

  /**
   * A file system's clock may be too coarse to tell two versions apart, so a writer does not trust
   * it.
   */
  private synchronized Contents reread() {
    stamp = List.of();
    return read();
  }

  private void store(Contents version) throws IOException {
    Durable.replace(catalog, CatalogJson.write(version), root.resolve(".catalog.json.new"));
    reread();
  }

  private void deleteReplaced(long olderThanNanos) {
    replaced.forEach(
        (path, since) -> {
          if (System.nanoTime() - since >= olderThanNanos) {
            data.resolve(path).toFile().delete();
            replaced.remove(path);
          }
        });
  }

  /** Deletes the data files that no table has, which a failed or killed writer left. */
  private void sweep(Contents current) throws IOException {
    if (!Files.isDirectory(data)) {
      return;
    }
    Set<Path> live =
        Stream.concat(current.paths().stream(), replaced.keySet().stream())
            .map(data::resolve)
            .collect(Collectors.toSet());
    try (Stream<Path> paths = Files.walk(data)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        // Deleting a folder only succeeds if it is empty.
        if (!live.contains(path)
            && !path.equals(data)
            && (Files.isDirectory(path) || path.getFileName().toString().startsWith("part-"))) {
          path.toFile().delete();
        }
      }
    }
  }
}
