package dev.glint.session.warehouse.folder;

import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.Commit;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.error.FileErrors;
import dev.glint.error.Redaction;
import dev.glint.error.WarehouseErrors;
import dev.glint.session.warehouse.Change;
import dev.glint.session.warehouse.WarehouseVersion;
import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import dev.glint.spi.catalog.TableDescription;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A warehouse's {@code catalog.json}, which holds one version whole, and its {@code log} folder, in
 * which entry N leads to version N. Entries are deleted from the oldest on, and never the catalog's
 * own. So while the last entry that was read is there, a missing next one is yet to come.
 */
final class CommitLog {
  private static final String CATALOG = "catalog.json";
  private static final Pattern ENTRY = Pattern.compile("\\d{18}\\.json");

  /** What opening a file costs a reader, in bytes. */
  private static final long ENTRY_OVERHEAD = 2 << 10;

  private static final long MIN_LONG_LOG_BYTES = 128 << 10;

  /**
   * How many entries are kept after the catalog includes them, so that a process that is slightly
   * behind need not read the whole catalog.
   */
  private static final int KEPT_ENTRIES = 16;

  private record Drafted(ByteBuffer bytes, List<Change> changes) {}

  private final String root;
  private final String catalog;
  private final FileSystem files;

  /** The last file that was read; null while there is no catalog. */
  private @Nullable FileStatus last;

  /** The last change of rows that was drafted here, which need not be parsed when it is read. */
  private volatile @Nullable Drafted drafted;

  private boolean loaded;
  private int format;
  private long version;
  private long catalogBytes;
  private long logBytes;

  CommitLog(String root) {
    this.root = root;
    this.catalog = Locations.child(root, CATALOG);
    this.files = FileSystems.of(root);
  }

  synchronized boolean exists() {
    return last != null;
  }

  /** Whether the folder has a catalog that entries can be added to. */
  synchronized boolean isStarted() {
    return format == CatalogJson.FORMAT_VERSION;
  }

  synchronized boolean isLong() {
    return logBytes > Math.max(catalogBytes, MIN_LONG_LOG_BYTES);
  }

  /**
   * Hands over what has been committed since the last call: entries, after a catalog if need be.
   */
  synchronized void follow(Consumer<CatalogJson.Catalog> whole, Consumer<List<Change>> commits) {
    try {
      long newest = 0;
      while (true) {
        FileStatus next = isStarted() ? files.status(entry(version + 1)) : null;
        if (!loaded || !Objects.equals(last, files.status(last == null ? catalog : last.path()))) {
          newest = load(whole);
        } else if (next != null) {
          readEntry(next, commits);
        } else if (version >= newest) {
          return;
        } else {
          loaded = false;
          throw WarehouseErrors.damagedCatalog(
              catalog, "lacks its log entry " + entry(version + 1));
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(catalog, e);
    }
  }

  /** Reads the catalog, and gives a version that the log must reach. */
  private long load(Consumer<CatalogJson.Catalog> whole) throws IOException {
    loaded = false;
    long newest = entries().stream().mapToLong(Long::longValue).max().orElse(0);
    FileStatus status = files.status(catalog);
    if (status == null) {
      // The catalog is written before the first commit, so checking again tells a new warehouse
      // from one that lost it.
      if ((newest > 0 || hasTableFolders()) && files.status(catalog) == null) {
        throw WarehouseErrors.damagedCatalog(catalog, "is missing, though its tables are there");
      }
      whole.accept(new CatalogJson.Catalog(0, WarehouseVersion.EMPTY, List.of()));
      return loadedFrom(null, 0, 0, 0);
    }
    CatalogJson.Catalog read;
    try {
      read = CatalogJson.readCatalog(bytes(catalog), catalog, this::sizeOf);
    } catch (FileChangedException replacedMeanwhile) {
      return 0;
    }
    long number = read.contents().version();
    boolean hasLog = read.format() == CatalogJson.FORMAT_VERSION;
    FileStatus anchor = hasLog ? files.status(entry(number)) : status;
    if (anchor == null) {
      if (status.equals(files.status(catalog))) {
        throw WarehouseErrors.damagedCatalog(catalog, "lacks its log entry " + entry(number));
      }
      return 0;
    }
    whole.accept(read);
    loadedFrom(anchor, read.format(), number, status.size());
    return hasLog ? newest : 0;
  }

  private long loadedFrom(@Nullable FileStatus file, int formatVersion, long number, long bytes) {
    last = file;
    format = formatVersion;
    version = number;
    catalogBytes = bytes;
    logBytes = 0;
    loaded = true;
    return 0;
  }

  private void readEntry(FileStatus entry, Consumer<List<Change>> commits) throws IOException {
    try {
      byte[] bytes = bytes(entry.path());
      Drafted own = drafted;
      commits.accept(
          own != null && own.bytes.equals(ByteBuffer.wrap(bytes))
              ? own.changes
              : CatalogJson.readEntry(bytes, entry.path()));
    } catch (NoSuchFileException summedUp) {
      loaded = false;
      return;
    } catch (IllegalArgumentException e) {
      throw CatalogJson.damaged(entry.path(), e);
    }
    last = entry;
    version++;
    logBytes += entry.size() + ENTRY_OVERHEAD;
  }

  /** Gives a new or an older folder the entry of version 0, which its catalog will stand on. */
  void begin() throws IOException {
    files.createIfAbsent(entry(0), CatalogJson.writeEntry(List.of()));
    files.sync(Locations.child(root, "log"));
    files.sync(requireNonNull(Locations.parent(root)));
  }

  /** {@code alone} says that the commit adds no other file. */
  Commit.Addition draftEntry(Commit commit, long number, List<Change> changes, boolean alone)
      throws IOException {
    boolean secret =
        changes.stream()
            .anyMatch(change -> change instanceof Change.PutTable put && holdsSecret(put.table()));
    String path = entryName(number);
    byte[] bytes = CatalogJson.writeEntry(changes);
    if (changes.stream().allMatch(Change.Rewrite.class::isInstance)) {
      drafted = new Drafted(ByteBuffer.wrap(bytes), changes);
    } else {
      // Small changes of rows are spared this, since the next checkpoint does it.
      commit.sweep();
    }
    return draft(
        alone ? commit.soleDraft(path) : Commit.draftIn(commit.drafts()), path, bytes, secret);
  }

  Commit.Addition draftCatalog(Commit commit, CatalogJson.Catalog whole) throws IOException {
    byte[] bytes = CatalogJson.writeCatalog(whole);
    synchronized (this) {
      catalogBytes = bytes.length;
      logBytes = 0;
    }
    boolean secret =
        whole.contents().tables().values().stream()
            .anyMatch(table -> holdsSecret(table.description()));
    return draft(Commit.draftIn(commit.drafts()), CATALOG, bytes, secret);
  }

  private static boolean holdsSecret(TableDescription table) {
    return table.options().entrySet().stream()
        .anyMatch(option -> Redaction.DEFAULT.isSecret(option.getKey(), option.getValue()));
  }

  /** Deletes the older entries, once the catalog holds a version. */
  void truncate(long summedUp) throws IOException {
    for (long number : entries()) {
      if (number < summedUp - KEPT_ENTRIES) {
        files.delete(entry(number));
      }
    }
  }

  /** A file is as private as the catalog, and one with a password is never open to all users. */
  private Commit.Addition draft(String draft, String path, byte[] bytes, boolean secret)
      throws IOException {
    try (OutputStream out = files.create(draft)) {
      if (exists()) {
        files.copyAccess(catalog, draft);
      }
      if (secret) {
        files.closeToOthers(draft);
      }
      out.write(bytes);
    }
    return new Commit.Addition(draft, path);
  }

  private NavigableSet<Long> entries() throws IOException {
    NavigableSet<Long> numbers = new TreeSet<>();
    for (FileStatus entry :
        FileSystems.list(Locations.child(root, "log"), ENTRY.asMatchPredicate())) {
      numbers.add(Long.parseLong(entry.name(), 0, 18, 10));
    }
    return numbers;
  }

  private boolean hasTableFolders() throws IOException {
    return !FileSystems.list(
            Locations.child(root, "tables"),
            name -> name.matches("(\\p{XDigit}{4,8}-){4}\\p{XDigit}{12}"))
        .isEmpty();
  }

  private long sizeOf(String path) {
    try {
      FileStatus file = files.status(Locations.child(root, path));
      return file == null ? 0 : file.size();
    } catch (IOException e) {
      throw FileErrors.cannotRead(Locations.child(root, path), e);
    }
  }

  private byte[] bytes(String path) throws IOException {
    try (InputStream in = files.read(path)) {
      return in.readAllBytes();
    }
  }

  private String entry(long number) {
    return Locations.child(root, entryName(number));
  }

  private static String entryName(long number) {
    String digits = Long.toString(number);
    return "log/" + "0".repeat(18 - digits.length()) + digits + ".json";
  }
}
