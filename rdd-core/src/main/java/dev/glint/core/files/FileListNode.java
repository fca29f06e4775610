package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Task;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The files themselves as elements, in partitions of about equal size. */
public final class FileListNode extends Node<InputFile> {
  private static final long serialVersionUID = 1;

  private final String locations;
  private final int minPartitions;
  private final List<List<InputFile>> groups = new ArrayList<>();

  public FileListNode(String operation, String locations, int minPartitions) {
    super(operation, List.of(), List.of());
    this.locations = locations;
    this.minPartitions = Math.max(minPartitions, 1);
  }

  @Override
  protected int countPartitions() {
    List<InputFile> files = FileListing.list(locations, true);
    long total = files.stream().mapToLong(InputFile::size).sum();
    long target =
        Math.max(1, Math.min((total + minPartitions - 1) / minPartitions, 4 * FileSplit.MAX_BYTES));
    long filled = target;
    for (InputFile file : files) {
      if (filled >= target) {
        groups.add(new ArrayList<>());
        filled = 0;
      }
      groups.get(groups.size() - 1).add(file);
      filled += file.size();
    }
    return groups.size();
  }

  @Override
  protected Iterator<InputFile> compute(int partition, Task task) {
    List<InputFile> files = groups.get(partition);
    return new Concatenation<>(
        0,
        files.size(),
        index -> {
          task.checkCancelled();
          return List.of(files.get(index)).iterator();
        });
  }
}
