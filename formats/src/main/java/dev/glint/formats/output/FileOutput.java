package dev.glint.formats.output;

import static java.util.Objects.requireNonNull;

import dev.glint.core.files.Locations;
import dev.glint.error.OutputErrors;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.Repartition;
import dev.glint.formats.file.PartitionFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a query's rows to a folder of files, or to one named file. A reader sees all of the write
 * or none of it.
 */
public final class FileOutput {
  private static final String DONE_MARKER = "_SUCCESS";

  private FileOutput() {}

  /** Writes, and returns the number of rows. The plan may read the path that it replaces. */
  public static long write(
      Query query, Plan rows, FileLayout layout, String location, OutputMode mode) {
    boolean single = layout.options().flag("singleFile", false);
    if (single
        && (!layout.partitionBy().isEmpty() || layout.options().get("maxRecordsPerFile") != null)) {
      throw OutputErrors.refused(location, "a single file has no partitions and no most records");
    }
    try (Destination destination = Destination.open(Locations.toPath(location))) {
      if (destination.exists() && mode instanceof OutputMode.Ignore) {
        return 0;
      } else if (destination.exists()) {
        checkReplaceable(destination.target(), location, layout, mode, single);
      }
      Path staging = destination.stage();
      List<PartFiles.Written> files =
          PartFiles.write(
              query,
              single ? new Repartition(rows, new Repartition.ByKeys(List.of()), 0) : rows,
              layout,
              staging);
      if (single) {
        destination.commit(staging.resolve(files.get(0).path()));
      } else {
        commitFolder(destination, staging, files, mode);
      }
      return files.stream().mapToLong(PartFiles.Written::rows).sum();
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(location, e);
    }
  }

  private static void checkReplaceable(
      Path target, String location, FileLayout layout, OutputMode mode, boolean single)
      throws IOException {
    boolean whole =
        mode instanceof OutputMode.Overwrite overwrite && overwrite.partition().isEmpty();
    if (mode instanceof OutputMode.Create) {
      throw OutputErrors.pathExists(location);
    } else if (single && Files.isDirectory(target)) {
      throw OutputErrors.refused(
          location, "it is a folder, and a single file would replace all that is in it");
    } else if (!whole && !Files.isDirectory(target)) {
      throw OutputErrors.refused(location, "it is a single file, which can only be overwritten");
    } else if (Path.of("").toRealPath().startsWith(target)) {
      throw OutputErrors.refused(location, "it holds the working directory");
    } else if (!whole) {
      checkSameFolders(target, location, layout);
    }
  }

  /** Files under other keys than those that are there would leave a folder that cannot be read. */
  private static void checkSameFolders(Path target, String location, FileLayout layout)
      throws IOException {
    try (Stream<Path> paths = Files.walk(target)) {
      Optional<Path> sample =
          paths
              .filter(Files::isRegularFile)
              .map(target::relativize)
              .filter(path -> !slashed(path).matches("(.*/)?(\\.|_[^/=]*(/|$)).*"))
              .findFirst();
      List<String> keys =
          sample.stream()
              .flatMap(
                  path -> Arrays.stream(slashed(path).split("/")).limit(path.getNameCount() - 1L))
              .map(PartitionFolder::parse)
              .filter(Objects::nonNull)
              .map(PartitionFolder::key)
              .toList();
      if (sample.isPresent()
          && !keys.toString().equalsIgnoreCase(layout.partitionBy().toString())) {
        throw OutputErrors.refused(
            location, "it is partitioned by " + keys + ", not by " + layout.partitionBy());
      }
    }
  }

  private static void commitFolder(
      Destination destination, Path staging, List<PartFiles.Written> files, OutputMode mode)
      throws IOException {
    Path target = destination.target();
    if (mode instanceof OutputMode.Append
        && files.size() == 1
        && Files.isDirectory(requireNonNull(target.resolve(files.get(0).path()).getParent()))) {
      Durable.rename(staging.resolve(files.get(0).path()), target.resolve(files.get(0).path()));
      return;
    }
    Set<Path> wanted =
        files.stream().map(file -> staging.resolve(file.path())).collect(Collectors.toSet());
    try (Stream<Path> paths = Files.walk(staging)) {
      for (Path stray :
          paths.filter(path -> Files.isRegularFile(path) && !wanted.contains(path)).toList()) {
        Files.delete(stray);
      }
    }
    Files.createFile(staging.resolve(DONE_MARKER));
    if (Files.isDirectory(target)) {
      Predicate<String> keeps = mode.keeps(files);
      destination.keep(path -> keeps.test(slashed(path)));
    }
    destination.commit(staging);
  }

  private static String slashed(Path path) {
    return path.toString().replace(java.io.File.separatorChar, '/');
  }
}
