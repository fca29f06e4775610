package dev.glint.session.warehouse.folder;

import dev.glint.core.commit.Commit;
import dev.glint.core.commit.FolderLock;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import dev.glint.error.FileErrors;
import dev.glint.error.OutputErrors;
import dev.glint.formats.file.DataFile;
import dev.glint.rdd.GlintContext;
import dev.glint.session.warehouse.Fragment;
import dev.glint.session.warehouse.ObsoleteFragments;
import dev.glint.session.warehouse.StagingArea;
import dev.glint.session.warehouse.WarehouseStore;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The store that {@code spark.sql.warehouse.dir} names, which several processes may share. */
public final class FolderStore extends WarehouseStore {
  /** A reader's lock file is named by this, its version and a random id. */
  private static final String READER = ".glint-reader-";

  private static final Pattern READER_NAME =
      Pattern.compile(Pattern.quote(READER) + "(\\d{1,18})-.*");

  /**
   * An empty file, made before the first materialized view. Without it, a query of files reads no
   * catalog.
   */
  private static final String VIEWS_MARKER = "has-materialized-views";

  final CommitLog log;
  private final String root;
  private final StorageSettings settings;
  private final FileSystem files;
  private final GlintContext context;

  public FolderStore(String location, GlintContext context) {
    this.root = Locations.toPathIgnoringDefault(location);
    this.settings = FileSystems.settingsFor(root);
    this.files = FileSystems.of(root);
    this.context = context;
    this.log = new CommitLog(root);
  }

  String root() {
    return root;
  }

  FileSystem files() {
    return files;
  }

  /** All sessions reach the folder with the settings that opened it, whatever their own are. */
  Cancellation.Binding useSettings() {
    return Locations.scheme(root) == null ? () -> {} : FileSystems.use(settings);
  }

  /** Files of the folder as they are now. */
  List<DataFile> dataFiles(List<String> paths) {
    try (Cancellation.Binding ignored = useSettings()) {
      return ParallelIo.<String, DataFile, RuntimeException>map(root, paths, DataFile::of);
    }
  }

  /** A fragment's path below the root. */
  static String pathOf(String tableId, String fragment) {
    return "tables/" + tableId + "/" + fragment;
  }

  @Override
  protected StagingArea newWorkspace() {
    return new FolderStagingArea(this, context);
  }

  @Override
  protected boolean inFiles() {
    return true;
  }

  @Override
  protected boolean mayHaveMaterializedViews() {
    try {
      return files.status(Locations.child(root, VIEWS_MARKER)) != null;
    } catch (IOException e) {
      throw FileErrors.cannotRead(root, e);
    }
  }

  void markMaterializedViews() throws IOException {
    files.createIfAbsent(Locations.child(root, VIEWS_MARKER), new byte[0]);
  }

  @Override
  protected void catchUp() {
    try (Cancellation.Binding ignored = useSettings()) {
      log.follow(catalog -> reset(catalog.contents(), catalog.garbage()), this::advance);
    }
  }

  @Override
  protected Runnable announce(long version) {
    try {
      while (log.exists()) {
        FileSystem.Lock lock =
            files.tryLock(Locations.child(root, READER + version + "-" + UUID.randomUUID()));
        if (lock != null) {
          return lock::close;
        }
      }
    } catch (IOException ignored) {
      // One who may not write the folder reads it unannounced.
    }
    return () -> {};
  }

  @Override
  protected Collection<Long> announced() {
    List<Long> versions = new ArrayList<>();
    try (Cancellation.Binding ignored = useSettings()) {
      for (FileStatus reader : FileSystems.list(root, name -> name.startsWith(READER))) {
        Matcher name = READER_NAME.matcher(reader.name());
        // The lock of a dead reader is free, and closing it deletes its file.
        try (FileSystem.Lock dead = name.matches() ? files.tryLock(reader.path()) : () -> {}) {
          if (dead == null) {
            versions.add(Long.parseLong(name.group(1)));
          }
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(root, e);
    }
    return versions;
  }

  @Override
  protected void delete(ObsoleteFragments unread) {
    try {
      Set<String> folders = new TreeSet<>(Comparator.reverseOrder());
      List<String> paths = new ArrayList<>();
      for (Fragment fragment : unread.fragments()) {
        String path = pathOf(unread.tableId(), fragment.name());
        paths.add(Locations.child(root, path));
        for (int end = path.lastIndexOf('/');
            end > path.indexOf('/');
            end = path.lastIndexOf('/', end - 1)) {
          folders.add(Locations.child(root, path.substring(0, end)));
        }
      }
      files.deleteAll(paths);
      for (String folder : folders) {
        FileStatus status = files.status(folder);
        if (status != null && !status.link()) {
          files.delete(folder);
        }
      }
    } catch (IOException ignored) {
      // A process that may delete them knows of them too.
    }
  }

  /** Whether the log costs more to read than the catalog file. */
  @Override
  protected boolean needsCheckpoint() {
    return log.isLong();
  }

  @Override
  protected void checkpoint() {
    if (log.isLong()) {
      try (Cancellation.Binding ignored = useSettings();
          Commit commit = Commit.to(root)) {
        long summedUp = latest().version();
        commit.publish(exists -> newCatalog(commit));
        log.truncate(summedUp);
      } catch (IOException e) {
        throw OutputErrors.cannotWrite(root, e);
      }
    }
  }

  /** Before the first commit, gives a new folder its catalog, and one of format 1 its log. */
  void start(Commit commit) throws IOException {
    if (log.isStarted()) {
      return;
    }
    // Writers of format 1 hold this lock, and refuse the catalog once it is upgraded.
    try (FileSystem.Lock ignored =
        FolderLock.await(Locations.child(root, ".lock"), Long.MAX_VALUE)) {
      commit.publish(
          exists -> {
            latest();
            if (log.isStarted()) {
              return null;
            }
            log.begin();
            return newCatalog(commit);
          });
    }
  }

  private Commit.Changes newCatalog(Commit commit) throws IOException {
    CatalogJson.Catalog whole;
    synchronized (this) {
      whole = new CatalogJson.Catalog(CatalogJson.FORMAT_VERSION, latest(), garbage());
    }
    return new Commit.Changes(List.of(log.draftCatalog(commit, whole)), List.of());
  }
}
