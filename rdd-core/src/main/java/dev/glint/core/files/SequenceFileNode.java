package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.sequence.PlainWritable;
import dev.glint.core.sequence.SequenceReader;
import dev.glint.core.sequence.WritableType;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pairs of sequence files, as plain values or as {@code Writable}s. */
public final class SequenceFileNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private final String locations;
  private final Class<?> keyClass;
  private final Class<?> valueClass;
  private final int minPartitions;
  private final List<FileSplit> splits = new ArrayList<>();

  public SequenceFileNode(
      String locations, Class<?> keyClass, Class<?> valueClass, int minPartitions) {
    super("sequenceFile", List.of(), List.of());
    this.locations = locations;
    this.keyClass = MethodType.methodType(keyClass).wrap().returnType();
    this.valueClass = MethodType.methodType(valueClass).wrap().returnType();
    this.minPartitions = minPartitions;
  }

  @Override
  protected int countPartitions() {
    splits.addAll(FileSplit.ofSequenceFiles(FileListing.list(locations), minPartitions));
    return splits.size();
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) throws IOException {
    FileSplit split = splits.get(partition);
    String path = split.file().path();
    InputStream file = split.file().open();
    task.onCompletion(file);
    SequenceReader in = new SequenceReader(path, file, split.start(), split.end());
    Tuples tuples = task.codec().tuples();
    return new Lookahead<>() {
      private @Nullable WritableType keys;
      private @Nullable WritableType values;

      @Override
      @SuppressWarnings("unchecked") // The elements are pairs of the classes that were checked.
      protected boolean advance() throws IOException {
        if (!in.next()) {
          return false;
        }
        // The classes of a file without records do not matter: an empty partition has none to tell.
        if (keys == null || values == null) {
          keys = type(in.header().keyClass(), keyClass, "keys of " + path, task);
          values = type(in.header().valueClass(), valueClass, "values of " + path, task);
        }
        return found((T) tuples.pair(in.key(keys), in.value(values)));
      }
    };
  }

  private static WritableType type(String stored, Class<?> wanted, String what, Task task) {
    PlainWritable plain = PlainWritable.named(stored);
    if (HadoopFormats.isWritable(wanted)) {
      Class<?> found =
          stored.equals(wanted.getName()) ? wanted : task.codec().classes().find(stored);
      if (found != null && wanted.isAssignableFrom(found)) {
        return HadoopFormats.load("A sequence file of " + stored).writable(found);
      }
    } else if (plain != null && wanted.isAssignableFrom(plain.javaClass())) {
      return plain;
    }
    throw new IllegalArgumentException(
        "The %s are %s, not %s. Ask for that class%s."
            .formatted(
                what,
                stored,
                wanted.getTypeName(),
                plain == null ? "" : ", or for " + plain.javaClass().getSimpleName()));
  }
}
