package dev.glint.execution.runtime;

import dev.glint.core.disk.SpillFile;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Batches in a spill file: written first, then read any number of times. */
public final class BatchSpillFile implements AutoCloseable {
  private final SpillFile file;
  private final @Nullable OperatorMetrics metrics;
  private final List<InputStream> readers = new ArrayList<>();
  private @Nullable DataOutputStream out;
  private int batches;
  private long bytes;

  BatchSpillFile(SpillFile file, @Nullable OperatorMetrics metrics) {
    this.file = file;
    this.metrics = metrics;
  }

  public void write(Batch batch) {
    write(PackedBatch.of(batch));
  }

  public void write(PackedBatch batch) {
    try {
      if (out == null) {
        out = new DataOutputStream(file.openOutput());
      }
      batch.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    batches++;
    bytes += batch.sizeInBytes();
    if (metrics != null) {
      metrics.spilled(batch.sizeInBytes());
    }
  }

  public long sizeInBytes() {
    return bytes;
  }

  /** Ends the writing, which frees its buffer and file handle. */
  public void seal() {
    try {
      if (out != null) {
        out.close();
        out = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** The batches, in the order written. */
  public Iterator<PackedBatch> read() {
    seal();
    return new Iterator<>() {
      private @Nullable DataInputStream in;
      private int left = batches;

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public PackedBatch next() {
        try {
          if (in == null) {
            in = new DataInputStream(file.openInput());
            readers.add(in);
          }
          PackedBatch batch = PackedBatch.readFrom(in);
          if (--left == 0) {
            readers.remove(in);
            in.close();
          }
          return batch;
        } catch (IOException e) {
          throw new UncheckedIOException(e.getMessage(), e);
        }
      }
    };
  }

  /** Deletes the file. */
  @Override
  public void close() {
    try (file) {
      seal();
      for (InputStream reader : readers) {
        reader.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
