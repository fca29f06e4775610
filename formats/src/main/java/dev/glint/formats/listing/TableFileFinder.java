package dev.glint.formats.listing;

import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.FolderView;
import dev.glint.core.files.Globs;
import dev.glint.core.fs.Locations;
import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.csv.CellFormat;
import dev.glint.formats.file.DataFile;
import dev.glint.spi.FileStatus;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which files under a path are a table's, as Spark does. Beside {@code key=value} folders,
 * loose files are not; beside loose files, other folders are not, such as an archive of files that
 * have been loaded. A folder that has only other folders stands for what they hold.
 */
final class TableFileFinder {
  private static final int MAX_DEPTH = 64;

  private final TableListing found =
      new TableListing(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final Set<String> checked = new HashSet<>();
  private final FolderView view;
  private final Options options;
  private final boolean recursive;
  private final @Nullable String nameFilter;
  private final long modifiedAfter;
  private final long modifiedBefore;
  private Predicate<String> names = name -> true;

  TableFileFinder(FolderView view, Options options, Semantics semantics) {
    this.view = view;
    this.options = options;
    this.recursive = options.flag("recursiveFileLookup", false);
    this.nameFilter = options.get("pathGlobFilter");
    this.modifiedAfter = time("modifiedAfter", Long.MIN_VALUE, semantics);
    this.modifiedBefore = time("modifiedBefore", Long.MAX_VALUE, semantics);
  }

  TableListing list(List<String> locations) {
    try {
      if (locations.size() > 1 && Locations.scheme(locations.get(0)) != null) {
        view.prefetchStatuses(locations.stream().map(Locations::toPath).toList());
      }
    } catch (IOException reportedForItsOwnPath) {
      // Each location is looked at again below.
    }
    locations.forEach(this::add);
    return found;
  }

  /** In microseconds since 1970. */
  private long time(String option, long otherwise, Semantics semantics) {
    String text = options.get(option);
    if (text == null) {
      return otherwise;
    }
    String zone = options.get("timeZone");
    Semantics zoned =
        zone == null ? semantics : new Semantics(true, Zone.named(zone).id(), false, Map.of());
    if (CellFormat.read(text, DataTypes.TimestampType, zoned) instanceof Long micros) {
      return micros;
    }
    throw FileErrors.invalidOption(option, text, "a time such as 2024-01-31T13:00:00");
  }

  private void add(String location) {
    try {
      if (nameFilter != null) {
        names = Locations.glob(nameFilter);
      }
      List<FileStatus> roots = Globs.matches(view, location);
      if (roots.isEmpty()) {
        throw FileErrors.pathNotFound(location);
      }
      String pattern = Locations.toPath(location);
      prefetchPartitions(roots);
      refuseTableLogs(roots, pattern);
      for (FileStatus root : roots) {
        if (root.isFolder()) {
          found.roots().add(root.path());
        }
        if (root.isFolder() || root.path().equals(pattern) || !TableListing.isHidden(root.name())) {
          add(root, foldersFromBase(root));
        }
      }
    } catch (InvalidPathException | PatternSyntaxException e) {
      throw FileErrors.pathNotFound(location).causedBy(e);
    } catch (IOException e) {
      throw FileErrors.cannotRead(location, e);
    }
  }

  /** Lists folders, and then their partition folders a whole level at a time. */
  private void prefetchPartitions(List<FileStatus> roots) throws IOException {
    List<FileStatus> level = roots.stream().filter(FileStatus::isFolder).toList();
    for (int depth = 0; !level.isEmpty() && depth < MAX_DEPTH; depth++) {
      view.prefetch(level);
      List<FileStatus> below = new ArrayList<>();
      // A local folder is listed sooner than it is looked through twice.
      for (FileStatus folder :
          Locations.scheme(level.get(0).path()) == null ? List.<FileStatus>of() : level) {
        for (FileStatus entry : view.list(folder)) {
          if (entry.isFolder()
              && isPartition(entry.name())
              && !TableListing.isHidden(entry.name())) {
            below.add(entry);
          }
        }
      }
      level = below;
    }
  }

  /** Checks every folder that a glob passes through. A file that is named in full is just read. */
  private void refuseTableLogs(List<FileStatus> roots, String pattern) throws IOException {
    List<String> folders = new ArrayList<>();
    for (FileStatus root : roots) {
      if (root.isFolder() && root.path().equals(pattern)) {
        folders.add(pattern);
      }
      String folder = root.path();
      while (Locations.relative(folder, pattern) == null
          && (folder = Locations.parent(folder)) != null
          && checked.add(folder)) {
        folders.add(folder);
      }
    }
    TableFormatDetector.refuseAround(folders);
  }

  private List<String> foldersFromBase(FileStatus root) {
    String base = options.get("basePath");
    if (base == null) {
      return List.of();
    }
    String between =
        Locations.relative(
            Locations.toPath(base),
            root.isFolder() ? root.path() : requireNonNull(Locations.parent(root.path())));
    if (between == null) {
      throw FileErrors.invalidOption("basePath", base, "a folder that holds " + root.path());
    }
    return between.isEmpty() ? List.of() : List.of(between.split("/"));
  }

  private void add(FileStatus entry, List<String> above) throws IOException {
    long modified = Math.floorDiv(entry.modified(), 1000);
    if (entry.isFolder()) {
      addFolder(entry, above);
    } else if (!entry.isFile()) {
      throw new IOException(entry.path() + " is not a regular file");
    } else if (names.test(entry.name()) && modified > modifiedAfter && modified < modifiedBefore) {
      found.files().add(DataFile.of(entry));
      found.folders().add(recursive ? List.of() : above);
    } else {
      found.passedOver().add(entry.path());
    }
  }

  private void addFolder(FileStatus folder, List<String> above) throws IOException {
    if (above.size() > MAX_DEPTH) {
      throw GeneralErrors.limitExceeded(
          "The depth of the folder " + folder.path(), MAX_DEPTH + " levels");
    }
    List<FileStatus> loose = new ArrayList<>();
    List<FileStatus> entries = new ArrayList<>();
    boolean hasPartitions = false;
    for (FileStatus entry : view.list(folder)) {
      TableFormatDetector.refuse(entry);
      if (!TableListing.isHidden(entry.name())) {
        entries.add(entry);
        hasPartitions |= entry.isFolder() && isPartition(entry.name());
        if (!entry.isFolder()) {
          loose.add(entry);
        }
      }
    }
    boolean takesAll = recursive || above.stream().anyMatch(TableFileFinder::isPartition);
    boolean takesFolders = takesAll || hasPartitions || loose.isEmpty();
    if (takesFolders) {
      view.prefetch(entries.stream().filter(FileStatus::isFolder).toList());
    }
    int before = found.files().size();
    for (FileStatus entry : entries) {
      if (entry.isFolder() && takesFolders) {
        add(entry, Stream.concat(above.stream(), Stream.of(entry.name())).toList());
      } else if (entry.isFolder()) {
        found.passedOver().add(entry.path());
      } else if (takesAll) {
        add(entry, above);
      }
    }
    // Partition folders without data, as an overwrite may leave them, say nothing of the layout.
    boolean partitioned = found.files().size() > before;
    for (FileStatus file : takesAll ? List.<FileStatus>of() : loose) {
      if (partitioned && file.isFile()) {
        found.passedOver().add(file.path());
      } else {
        add(file, above);
      }
    }
  }

  private static boolean isPartition(String name) {
    return name.indexOf('=') > 0;
  }
}
