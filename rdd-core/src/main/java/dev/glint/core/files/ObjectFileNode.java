package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The elements of object files, in a partition for each file. */
public final class ObjectFileNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private final String locations;
  private final List<InputFile> files = new ArrayList<>();

  public ObjectFileNode(String operation, String locations) {
    super(operation, List.of(), List.of());
    this.locations = locations;
  }

  @Override
  protected int countPartitions() {
    files.addAll(FileListing.list(locations));
    return files.size();
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) throws IOException {
    return new BlockValues<>(task, ObjectFileFormat.read(files.get(partition), task));
  }
}
