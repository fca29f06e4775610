package dev.glint.avro;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.block.BlockDecompressor;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.RebaseMode;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the wanted columns of one task's splits, and steps over the other fields. */
final class AvroReader extends BatchReader<AvroSource.Part> {
  private static final int ROWS_PER_MEASUREMENT = 16;

  private final Factory scan;
  private final Arena arena;
  private final Buffer window;
  private final Sink spare;
  private final BlockDecompressor decompressor;
  private final AvroInput in = new AvroInput();
  private final StructVector rows;
  private final Vector[] columns;
  private @Nullable AvroHeader header;
  private @Nullable AvroBlocks blocks;
  private @Nullable AvroDecoder decoder;
  private long rowsLeft;

  /** Makes the reader of each task. */
  record Factory(StructType schema, ScanRequest request, AvroOptions options)
      implements Splits.ReaderFactory<AvroSource.Part> {
    @Override
    public AvroReader create(Arena arena) {
      return new AvroReader(this, arena);
    }
  }

  private AvroReader(Factory scan, Arena arena) {
    super(arena);
    this.scan = scan;
    this.arena = arena;
    this.window = arena.newBuffer();
    this.spare = new Sink(arena);
    this.decompressor = new BlockDecompressor(arena);
    List<StructField> fields = scan.request.columns().stream().map(scan.schema::apply).toList();
    this.rows = new StructVector(DataTypes.createStructType(fields), arena);
    this.columns = new Vector[fields.size()];
    Arrays.setAll(columns, rows::field);
  }

  @Override
  public void open(AvroSource.Part part) {
    if (blocks == null || !requireNonNull(header).file().equals(part.file())) {
      close();
      OpenFile file = new OpenFile(part.file());
      try {
        bind(AvroHeader.read(file));
      } catch (RuntimeException e) {
        file.close();
        throw e;
      }
      blocks = new AvroBlocks(file, requireNonNull(header), window);
    }
    rowsLeft = 0;
    in.start(0);
    in.bytes.set(0, 0);
    try {
      blocks.seek(part.start(), part.start() + part.weight());
    } catch (Unreadable e) {
      throw blocks.failure(e);
    }
  }

  private void bind(AvroHeader next) {
    if (decoder == null || !requireNonNull(header).keys().equals(next.keys())) {
      decoder = null;
      AvroOptions options = scan.options;
      Schema written = next.schema();
      RebaseMode calendar =
          options.calendar().orNoted(next.keys(), "3.0.0", RebaseMode.LEGACY_DATES_KEY);
      AvroScalarDecoders scalars = new AvroScalarDecoders(calendar, RebaseMode.zone(next.keys()));
      decoder =
          new AvroDecoders(next.file().path(), options, scalars, arena)
              .ofRows(
                  written,
                  options.schema() == null ? written : AvroSchemas.parse(options.schema()),
                  scan.schema,
                  scan.request.columns());
    }
    header = next;
  }

  @Override
  protected @Nullable Batch nextBatch() {
    AvroBlocks file = requireNonNull(blocks);
    AvroDecoder record = requireNonNull(decoder);
    rows.reset();
    try {
      long measured = arena.ownBytes();
      while (rows.size() < scan.request.batchSize() && (rowsLeft > 0 || nextBlock(file))) {
        record.read(in, rows);
        rowsLeft--;
        if (rows.size() % ROWS_PER_MEASUREMENT == 0 || arena.ownBytes() != measured) {
          measured = arena.ownBytes();
          if (rows.sizeInBytes() >= arena.limits().batchBytes()) {
            break;
          }
        }
      }
    } catch (Unreadable e) {
      throw file.failure(e);
    }
    if (rows.size() == 0) {
      // Bytes that were overwritten in place may have decoded without a fault.
      requireNonNull(header).file().checkReadUnchanged();
      return null;
    }
    return Batch.of(rows.size(), columns);
  }

  private boolean nextBlock(AvroBlocks file) {
    while (rowsLeft == 0) {
      Unreadable.unless(in.bytes.remaining() == 0, "it has bytes after its last record");
      if (!file.next()) {
        return false;
      }
      file.decompress(decompressor, spare, in.bytes);
      in.start(file.rows());
      rowsLeft = file.rows();
    }
    return true;
  }

  @Override
  public void close() {
    if (blocks != null) {
      blocks.close();
      blocks = null;
    }
  }
}
