package dev.glint.formats.output;

import dev.glint.formats.file.PartitionFolder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a write does about the data that is at its path. */
public sealed interface OutputMode {
  /** Fails if the path exists. */
  record Create() implements OutputMode {}

  /** Writes nothing if the path exists. */
  record Ignore() implements OutputMode {}

  /** Keeps it all. */
  record Append() implements OutputMode {}

  /** Drops the files that lie in all the given folders; with none given, every file. */
  record Overwrite(List<PartitionFolder> partition) implements OutputMode {}

  /** Drops the partitions for which the write has a row. */
  record ReplacePartitions() implements OutputMode {}

  /**
   * Whether a present file stays, given its path and the folders that the write has filled, all
   * relative and with slashes.
   */
  default Predicate<String> keeps(List<PartFiles.Written> written) {
    if (this instanceof Overwrite overwrite) {
      return path ->
          !Arrays.stream(path.split("/"))
              .map(PartitionFolder::parse)
              .toList()
              .containsAll(overwrite.partition());
    }
    Set<String> replaced =
        written.stream()
            .filter(file -> this instanceof ReplacePartitions)
            .map(file -> folderOf(file.path()))
            .collect(Collectors.toSet());
    return path -> !replaced.contains(folderOf(path));
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }
}
