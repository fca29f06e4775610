package dev.glint.formats.listing;

import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.FolderLock;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ParallelIo;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the folders of Delta Lake, Iceberg and Hudi. Only their logs say which files are the
 * table's, so reading them as plain files gives removed rows, and writing them damages the table.
 */
public final class TableFormatDetector {
  private static final List<String> LOG_FOLDERS = List.of("_delta_log", "metadata", ".hoodie");

  private TableFormatDetector() {}

  /** Checks some folders, and those above them of which they are a partition or the data. */
  public static void refuseAround(List<String> folders) throws IOException {
    Set<String> logs = new LinkedHashSet<>();
    for (String folder : folders) {
      List<String> levels = new ArrayList<>(FolderLock.levels(folder));
      String above = Locations.parent(levels.get(0));
      if (above != null && Locations.name(levels.get(0)).equals("data")) {
        levels.add(above);
      }
      levels.forEach(level -> LOG_FOLDERS.forEach(name -> logs.add(Locations.child(level, name))));
    }
    if (!logs.isEmpty()) {
      ParallelIo.map(folders.get(0), List.copyOf(logs), TableFormatDetector::refuseIfThere);
    }
  }

  /** The table format whose folder a path is, if that is why listing it failed; or null. */
  public static @Nullable String formatBehind(SqlError failure, String path) {
    if (!failure.condition().equals("UNSUPPORTED_FEATURE.TABLE_FORMAT")) {
      return null;
    }
    String folder = Locations.toPath(path);
    try {
      if (FileSystems.of(folder).status(Locations.child(folder, "_delta_log")) != null) {
        return "delta";
      }
      FileStatus metadata = FileSystems.of(folder).status(Locations.child(folder, "metadata"));
      return metadata != null && metadata.isFolder() && isOfIceberg(metadata) ? "iceberg" : null;
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    }
  }

  private static boolean refuseIfThere(String log) throws IOException {
    try {
      FileStatus entry = FileSystems.of(log).status(log);
      if (entry != null) {
        refuse(entry);
      }
    } catch (AccessDeniedException ignored) {
      // A parent folder that cannot be read is outside the table, so it is not checked.
    }
    return true;
  }

  /** Fails if an entry of a folder is the log of a table. */
  public static void refuse(FileStatus entry) throws IOException {
    String format =
        !entry.isFolder()
            ? null
            : switch (entry.name()) {
              case "_delta_log" -> "Delta Lake";
              case ".hoodie" -> "Hudi";
              case "metadata" -> isOfIceberg(entry) ? "Iceberg" : null;
              default -> null;
            };
    if (format != null) {
      throw FileErrors.tableFormat(requireNonNull(Locations.parent(entry.path())), format);
    }
  }

  private static boolean isOfIceberg(FileStatus folder) throws IOException {
    try (Stream<FileStatus> versions =
        FileSystems.of(folder.path())
            .list(folder.path(), name -> name.matches("v?\\d+.*\\.metadata\\.json(\\.gz)?"))) {
      return versions.findAny().isPresent();
    }
  }
}
