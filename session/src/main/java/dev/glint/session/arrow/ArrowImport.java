package dev.glint.session.arrow;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.access.Internals;
import dev.glint.error.SessionErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.arrow.ArrowSpool;
import dev.glint.rdd.GlintContext;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.ResourceCleaner;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Makes a table of the Arrow IPC stream that a program writes. */
public final class ArrowImport {
  /** Writes one whole stream. */
  public interface Producer {
    void writeTo(WritableByteChannel channel) throws IOException;
  }

  /** What a stream held. */
  public record Rows(StructType schema, List<PackedBatch> batches) {}

  private ArrowImport() {}

  public static ResolvedQuery receive(GlintContext context, Producer producer) {
    if (context.isStopped()) {
      throw SessionErrors.stopped();
    }
    ArrowSpool spool = new ArrowSpool(Internals.environment(context).temp());
    boolean inUse = false;
    try {
      producer.writeTo(spool);
      Source rows = spool.finish(ResourceCleaner::release);
      inUse = context.isLocal();
      // Executors cannot reach the driver's temporary files, so their tasks carry the rows.
      return ResolvedQuery.scan(inUse ? rows : BatchSource.local(rows.schema(), readAll(rows)));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } finally {
      if (!inUse) {
        spool.discard();
      }
    }
  }

  /** Copies the rows of one whole stream to the heap. Every column is declared nullable. */
  public static Rows copy(GlintContext context, Producer producer) {
    ArrowSpool spool = new ArrowSpool(Internals.environment(context).temp());
    try {
      producer.writeTo(spool);
      Source rows = spool.finish((holder, release) -> {});
      return new Rows(rows.schema(), readAll(rows));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } finally {
      spool.discard();
    }
  }

  private static List<PackedBatch> readAll(Source rows) throws IOException {
    List<Integer> columns = IntStream.range(0, rows.schema().size()).boxed().toList();
    return readAll(
        rows.split(ScanRequest.of(columns, QueryOptions.DEFAULT_BATCH_SIZE, 1)), columns.size());
  }

  private static <S extends Split> List<PackedBatch> readAll(Splits<S> splits, int width)
      throws IOException {
    List<PackedBatch> batches = new ArrayList<>();
    try (Arena arena = Arena.unlimited();
        SplitReader<S> reader = splits.readers().create(arena)) {
      for (S split : splits.list()) {
        reader.open(split);
        for (int size = reader.advance(); size > 0; size = reader.advance()) {
          Vector[] columns = new Vector[width];
          for (int i = 0; i < width; i++) {
            columns[i] = reader.read(i, null, size);
          }
          batches.add(PackedBatch.of(Batch.of(size, columns)));
        }
      }
    }
    return batches;
  }
}
