package dev.glint.core.files;

import dev.glint.core.sequence.PlainWritable;
import dev.glint.core.sequence.SequenceCodecs;
import dev.glint.core.sequence.SequenceWriter;
import dev.glint.core.sequence.WritableType;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Task;
import dev.glint.core.text.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes pairs as a sequence file, whose classes are those of its first pair. */
public record SequencePartWriter(Compression compression, boolean blocks) implements PartWriter {
  /** The unit of compression is {@code block} or {@code record}, in any letter case. */
  public static SequencePartWriter of(String compression, String unit) {
    Compression codec = Compression.named(compression);
    if (codec != Compression.NONE) {
      SequenceCodecs.className(codec);
    }
    if (!unit.equalsIgnoreCase("block") && !unit.equalsIgnoreCase("record")) {
      throw new IllegalArgumentException(
          "A sequence file is compressed by block or by record, not by " + unit + ".");
    }
    return new SequencePartWriter(codec, unit.equalsIgnoreCase("block"));
  }

  @Override
  public void write(Iterator<?> pairs, OutputStream file, Task task) throws IOException {
    Tuples tuples = task.codec().tuples();
    boolean any = pairs.hasNext();
    Object first = any ? pairs.next() : tuples.pair(null, null);
    WritableType keys = typeOf(tuples.key(first));
    WritableType values = typeOf(tuples.value(first));
    try (SequenceWriter out =
        new SequenceWriter(file, keys, values, compression, blocks, Map.of())) {
      if (any) {
        out.append(tuples.key(first), tuples.value(first));
      }
      while (pairs.hasNext()) {
        Object pair = pairs.next();
        out.append(tuples.key(pair), tuples.value(pair));
      }
    }
  }

  private static WritableType typeOf(@Nullable Object item) {
    return item != null && HadoopFormats.isWritable(item.getClass())
        ? HadoopFormats.load("A sequence file of Writables").writable(item.getClass())
        : PlainWritable.of(item);
  }
}
