package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements of object files, in a partition for each file. */
public final class ObjectFileNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private final String locations;
  private final List<InputFile> files = new ArrayList<>();

  /** The name of the class that asked for the files; null for files that this context wrote. */
  private final @Nullable String programName;

  /** That class, which an executor may lack. */
  private final transient @Nullable Class<?> program;

  private ObjectFileNode(String operation, String locations, @Nullable Class<?> program) {
    super(operation, List.of(), List.of());
    this.locations = locations;
    this.program = program;
    this.programName = program == null ? null : program.getName();
  }

  /** Files from anywhere, which may name only the classes that suit the given class's program. */
  public static <T> ObjectFileNode<T> readBy(Class<?> program, String locations) {
    return new ObjectFileNode<>("objectFile", locations, program);
  }

  /** The checkpoint that this context has just written. */
  public static <T> ObjectFileNode<T> ofCheckpoint(String location) {
    return new ObjectFileNode<>("checkpoint", location, null);
  }

  @Override
  protected int countPartitions() {
    files.addAll(FileListing.list(locations));
    return files.size();
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) throws IOException {
    InputFile file = files.get(partition);
    SerializationContext codec = task.codec().forFiles();
    if (programName != null) {
      codec =
          codec.forUntrusted(
              file.path(), program != null ? program : codec.classes().find(programName));
    }
    return new BlockValues<>(task, ObjectFileFormat.read(file, codec, task), codec);
  }
}
