package dev.glint.orc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.RebaseMode;
import dev.glint.sql.types.StructType;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.CompressionKind;
import org.apache.orc.MemoryManager;
import org.apache.orc.OrcConf;
import org.apache.orc.OrcFile;
import org.apache.orc.Writer;
import org.apache.orc.impl.PhysicalFsWriter;
import org.apache.orc.impl.WriterImpl;
import org.apache.orc.impl.writer.WriterEncryptionVariant;

/** Writes one file with ORC's library, to a stream of Glint's. */
final class OrcWriter implements BatchWriter {
  private final StructType schema;
  private final Arena arena;
  private final Writer writer;
  private final VectorizedRowBatch rows;
  private final HiveVectors vectors = new HiveVectors();
  private long reserved;

  OrcWriter(OrcWriteOptions file, OutputStream out, Arena arena) throws IOException {
    this.schema = file.schema();
    this.arena = arena;
    OrcFile.WriterOptions options = options(file);
    long stripeSize = Math.min(options.getStripeSize(), arena.limits().writerBytes());
    options
        .stripeSize(stripeSize)
        .bufferSize(
            WriterImpl.getEstimatedBufferSize(
                stripeSize, options.getSchema().getMaximumId() + 1, options.getBufferSize()))
        .enforceBufferSize();
    options.physicalWriter(
        new PhysicalFsWriter(
            new FSDataOutputStream(new Unclosed(out), null),
            options,
            new WriterEncryptionVariant[0]));
    this.writer = new WriterImpl(null, new Path("/"), options);
    this.rows = options.getSchema().createRowBatchV2();
    writer.addUserMetadata(
        RebaseMode.VERSION_KEY, ByteBuffer.wrap(RebaseMode.SPARK_VERSION.getBytes(UTF_8)));
  }

  /** Fails on a type or an option that cannot be written, before any task runs. */
  static void check(OrcWriteOptions file) {
    try (Arena arena = Arena.unlimited()) {
      new OrcWriter(file, OutputStream.nullOutputStream(), arena).finish();
    } catch (IOException | IllegalArgumentException e) {
      throw FileErrors.invalidOption(
              "orc.*", file.library().toString(), "what ORC accepts (" + e.getMessage() + ")")
          .causedBy(e);
    }
  }

  private static OrcFile.WriterOptions options(OrcWriteOptions file) {
    Configuration settings = new Configuration(false);
    file.library().forEach(settings::set);
    OrcConf.ROWS_BETWEEN_CHECKS.setLong(settings, 1);
    return OrcFile.writerOptions(settings)
        .setSchema(HiveVectors.describe(file.schema(), ""))
        .compress(CompressionKind.valueOf(file.codec()))
        .setProlepticGregorian(true)
        .blockPadding(false)
        .memory(new Unmanaged());
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (batch.size() == 0) {
      return;
    }
    for (int i = 0; i < rows.numCols; i++) {
      vectors.fill(rows.cols[i], batch.column(i).flat(), null, schema.apply(i).name());
    }
    rows.size = batch.size();
    writer.addRowBatch(rows);
    long held = writer.estimateMemory();
    if (held > reserved) {
      arena.reserve(held - reserved);
      reserved = held;
    }
  }

  @Override
  public void finish() throws IOException {
    writer.close();
  }

  /**
   * The stripe size already is this task's share of the memory pool, so the library shares out
   * none.
   */
  private static final class Unmanaged implements MemoryManager {
    @Override
    public void addWriter(Path path, long requested, Callback callback) {}

    @Override
    public void removeWriter(Path path) {}

    @Override
    @SuppressWarnings("deprecation")
    public void addedRow(int rows) {}
  }

  /** The caller closes the stream. */
  private static final class Unclosed extends FilterOutputStream {
    Unclosed(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() {}
  }
}
