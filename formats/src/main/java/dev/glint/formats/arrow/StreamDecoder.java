package dev.glint.formats.arrow;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.sql.types.StructType;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one Arrow stream after another from the heap. Columns are matched by name. */
public final class StreamDecoder implements BatchStream {
  private final ArrowReader reader;
  private Iterator<ArrowSource.Part> parts = Collections.emptyIterator();
  private boolean open;

  public StreamDecoder(StructType schema, int batchSize, Arena arena) {
    this.reader = new ArrowReader.Factory(List.of(schema.fields()), batchSize, true).create(arena);
  }

  /** Starts on a stream, whose batches {@link #next} then gives until it returns null. */
  public void open(byte[] stream) {
    ArrowFile file = ArrowFile.index(new ArrowInput.InMemory(stream));
    parts =
        file.runs().stream()
            .map(run -> new ArrowFile(file.input(), file.fields(), null, List.of(run)))
            .map(run -> new ArrowSource.Part(run, 0, Integer.MAX_VALUE))
            .iterator();
    open = false;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = open ? reader.nextBatch() : null;
    while (batch == null && parts.hasNext()) {
      reader.open(parts.next());
      open = true;
      batch = reader.nextBatch();
    }
    return batch;
  }
}
