package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.sequence.SequenceReader;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements of object files and checkpoints. Only files in Spark's format can be cut. */
public final class ObjectFileNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private final String locations;
  private final List<FileSplit> splits = new ArrayList<>();

  /** Null for a partition for each file. */
  private final @Nullable Integer minPartitions;

  /** The name of the class that asked for the files; null for files that this context wrote. */
  private final @Nullable String programName;

  /** That class, which an executor may lack. */
  private final transient @Nullable Class<?> program;

  private ObjectFileNode(
      String operation,
      String locations,
      @Nullable Class<?> program,
      @Nullable Integer minPartitions) {
    super(operation, List.of(), List.of());
    this.locations = locations;
    this.program = program;
    this.minPartitions = minPartitions;
    this.programName = program == null ? null : program.getName();
  }

  /** Files from anywhere, which may name only the classes that suit the given class's program. */
  public static <T> ObjectFileNode<T> readBy(
      Class<?> program, String locations, @Nullable Integer minPartitions) {
    return new ObjectFileNode<>("objectFile", locations, program, minPartitions);
  }

  /** The checkpoint that this context has just written. */
  public static <T> ObjectFileNode<T> ofCheckpoint(String location) {
    return new ObjectFileNode<>("checkpoint", location, null, null);
  }

  @Override
  protected int countPartitions() {
    List<InputFile> files = FileListing.list(locations);
    splits.addAll(
        minPartitions == null
            ? files.stream().map(FileSplit::whole).toList()
            : FileSplit.ofSequenceFiles(files, minPartitions));
    return splits.size();
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) throws IOException {
    FileSplit split = splits.get(partition);
    InputFile file = split.file();
    SerializationContext codec = task.codec().forFiles();
    if (programName != null) {
      codec =
          codec.forUntrusted(
              file.path(), program != null ? program : codec.classes().find(programName));
    }
    PushbackInputStream in = new PushbackInputStream(file.open());
    task.onCompletion(in);
    int first = in.read();
    if (first >= 0) {
      in.unread(first);
    }
    if (!CheckpointFormat.startsWith(first)) {
      SequenceReader records = new SequenceReader(file.path(), in, split.start(), split.end());
      return new BlockValues<>(task, ObjectFileFormat.read(file.path(), records, codec), codec);
    } else if (split.start() > 0) {
      in.close();
      return Collections.emptyIterator();
    }
    return new BlockValues<>(task, CheckpointFormat.read(file, in, codec), codec);
  }
}
