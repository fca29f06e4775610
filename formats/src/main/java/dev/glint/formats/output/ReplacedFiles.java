package dev.glint.formats.output;

import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.Commit;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.error.WarehouseErrors;
import dev.glint.execution.scan.Source;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.listing.ListedSource;
import dev.glint.formats.listing.TableFormatDetector;
import dev.glint.formats.listing.TableListing;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that an overwrite removes, looking only into the partitions that it replaces.
 * Where its query has read the folder, it commits against that listing: files that came later stay,
 * and it is a conflict if one that was read has been replaced.
 */
final class ReplacedFiles {
  private final Commit commit;
  private final PartitionScope scope;
  private final Set<String> filledFolders = new HashSet<>();
  private final List<String> foldersRead = new ArrayList<>();
  private final Set<String> filesRead = new HashSet<>();
  private final Set<String> passedOver = new HashSet<>();
  private final List<String> removed = new ArrayList<>();

  private ReplacedFiles(Commit commit, PartitionScope scope) {
    this.commit = commit;
    this.scope = scope;
  }

  /** All paths are relative to the commit's target. */
  static List<String> find(
      Commit commit, PartitionScope scope, List<Commit.Addition> added, List<Source> read)
      throws IOException {
    ReplacedFiles search = new ReplacedFiles(commit, scope);
    for (Commit.Addition file : added) {
      for (int slash = file.path().indexOf('/');
          slash >= 0;
          slash = file.path().indexOf('/', slash + 1)) {
        search.filledFolders.add(file.path().substring(0, slash));
      }
    }
    for (Source source : read) {
      if (source instanceof ListedSource files) {
        search.noteRead(files.listing());
      }
    }
    search.visit("", List.of());
    if (!search.filesRead.isEmpty()) {
      throw WarehouseErrors.changedMeanwhile(commit.target());
    }
    return search.removed;
  }

  private void noteRead(TableListing listing) throws IOException {
    String target = real(commit.target());
    for (String root : listing.roots()) {
      String real = real(root);
      String below = Locations.relative(target, real);
      if (below == null && Locations.relative(real, target) == null) {
        continue;
      }
      foldersRead.add(below == null || below.isEmpty() ? "" : below + "/");
      for (DataFile file : listing.files()) {
        String path = inTarget(file.path(), root, real, target);
        if (path != null && scope.covers(path)) {
          filesRead.add(path);
        }
      }
      for (String entry : listing.passedOver()) {
        Optional.ofNullable(inTarget(entry, root, real, target)).ifPresent(passedOver::add);
      }
    }
  }

  private static @Nullable String inTarget(
      String path, String root, String realRoot, String target) {
    String own = Locations.relative(root, path);
    return own == null ? null : Locations.relative(target, Locations.child(realRoot, own));
  }

  private static String real(String path) throws IOException {
    return FileSystems.of(path).resolve(path);
  }

  private void visit(String prefix, List<Optional<Object>> values) throws IOException {
    String folder =
        prefix.isEmpty()
            ? commit.target()
            : Locations.child(commit.target(), prefix.substring(0, prefix.length() - 1));
    for (FileStatus entry : commit.list(folder, name -> scope.enter(values, name) != null)) {
      String path = prefix + entry.name();
      List<Optional<Object>> inner = requireNonNull(scope.enter(values, entry.name()));
      TableFormatDetector.refuse(entry);
      if (!entry.isFolder()) {
        boolean wasRead = filesRead.remove(path);
        if (scope.coversAll(values)
            && !path.equals(Commit.SUCCESS)
            && (wasRead || !isNewer(path))) {
          removed.add(path);
        }
      } else if (entry.link() && scope.coversAll(inner) && !filledFolders.contains(path)) {
        // What a link leads to may be another table's too, so only a refilled one is followed.
        filesRead.removeIf(file -> file.startsWith(path + "/"));
        removed.add(path);
      } else {
        visit(path + "/", inner);
      }
    }
  }

  /** For a file that was not read: whether it would have been, had it been there. */
  private boolean isNewer(String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (passedOver.contains(path.substring(0, end))) {
        return false;
      }
    }
    return foldersRead.stream().anyMatch(path::startsWith)
        && Arrays.stream(path.split("/")).noneMatch(TableListing::isHidden);
  }
}
