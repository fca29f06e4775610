package dev.glint.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.text.Compression;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.RebaseMode;
import dev.glint.formats.file.WriterFactory;
import dev.glint.formats.parquet.encoding.PageChecksum;
import dev.glint.formats.parquet.encoding.PageCompressor;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.formats.parquet.metadata.PageCodec;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.avro.Schema;

/** Writes one container file. */
final class AvroWriter implements BatchWriter {
  private static final int BLOCK_BYTES = 1 << 16;

  /** For the codecs that take long to start on each block. */
  private static final int LARGE_BLOCK_BYTES = 1 << 20;

  private final Factory file;
  private final OutputStream out;
  private final AvroEncoders.RowEncoder encoder;
  private final PageCompressor compressor;
  private final byte[] sync = new byte[AvroHeader.SYNC_BYTES];
  private final int blockBytes;
  private final Sink block;
  private final Sink compressed;
  private final Sink framing;
  private long rows;

  /**
   * Makes the writer of each file.
   *
   * @param schema the Avro schema in JSON
   * @param level of deflate or Zstandard
   */
  record Factory(StructType type, String schema, AvroEncoders encoders, AvroCodec codec, int level)
      implements WriterFactory {
    static Factory of(StructType type, Options options, Semantics semantics) {
      AvroEncoders encoders = AvroEncoders.of(options, semantics);
      String given = encoders.options().schema();
      Schema schema =
          given != null
              ? AvroSchemas.parse(given)
              : AvroSchemas.of(
                  type,
                  false,
                  options.text("recordName", "topLevelRecord"),
                  options.text("recordNamespace", ""));
      // A schema that does not fit fails here, before any task runs.
      encoders.ofRows(type, schema);
      AvroCodec codec = AvroCodec.ofOptions(options, semantics);
      Options settings = new Options(semantics.others());
      long level =
          codec == AvroCodec.DEFLATE
              ? settings.number("spark.sql.avro.deflate.level", Deflater.DEFAULT_COMPRESSION, -1, 9)
              : settings.number("spark.sql.avro.zstandard.level", 3, -22, 22);
      return new Factory(type, schema.toString(), encoders, codec, (int) level);
    }

    @Override
    public String suffix() {
      return codec == AvroCodec.UNCOMPRESSED ? ".avro" : "." + codec.headerName() + ".avro";
    }

    @Override
    public BatchWriter create(OutputStream out, Arena arena) throws IOException {
      AvroWriter writer = new AvroWriter(this, out, arena);
      writer.writeHeader();
      return writer;
    }
  }

  private AvroWriter(Factory file, OutputStream out, Arena arena) {
    this.file = file;
    this.out = out;
    this.encoder = file.encoders.ofRows(file.type, AvroSchemas.parse(file.schema));
    this.compressor =
        new PageCompressor(
            file.codec == AvroCodec.SNAPPY ? PageCodec.SNAPPY : PageCodec.ZSTD, file.level);
    this.blockBytes =
        file.codec == AvroCodec.XZ || file.codec == AvroCodec.BZIP2
            ? LARGE_BLOCK_BYTES
            : BLOCK_BYTES;
    this.block = new Sink(arena);
    this.compressed = new Sink(arena);
    this.framing = new Sink(arena);
    ThreadLocalRandom.current().nextBytes(sync);
  }

  private void writeHeader() throws IOException {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put(AvroHeader.SCHEMA_KEY, file.schema);
    keys.put(AvroHeader.CODEC_KEY, file.codec.headerName());
    keys.put(RebaseMode.VERSION_KEY, RebaseMode.SPARK_VERSION);
    if (file.encoders.calendar() == RebaseMode.LEGACY) {
      keys.put(RebaseMode.LEGACY_DATES_KEY, "");
      keys.put(RebaseMode.ZONE_KEY, TimeZone.getTimeZone(file.encoders.zone()).getID());
    }
    framing.write(AvroHeader.MAGIC);
    AvroEncoders.writeLong(keys.size(), framing);
    keys.forEach(
        (key, value) -> {
          writeText(key);
          writeText(value);
        });
    AvroEncoders.writeLong(0, framing);
    framing.write(sync);
    framing.transferTo(out);
  }

  private void writeText(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    AvroEncoders.writeLong(bytes.length, framing);
    framing.write(bytes);
  }

  @Override
  public void write(Batch batch) throws IOException {
    Vector[] vectors = new Vector[batch.width()];
    Arrays.setAll(vectors, batch::column);
    IntFunction<Vector> columns = column -> vectors[column];
    for (int row = 0; row < batch.size(); row++) {
      encoder.write(columns, row, block);
      // Rows of no bytes must not fill a block without end.
      if (++rows >= blockBytes || block.length() >= blockBytes) {
        finish();
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (rows == 0) {
      return;
    } else if (block.length() > AvroBlocks.MAX_BYTES / 2) {
      throw GeneralErrors.limitExceeded("A row of an Avro file", "512 MB");
    }
    Sink stored = compress();
    framing.truncate(0);
    AvroEncoders.writeLong(rows, framing);
    AvroEncoders.writeLong(stored.length(), framing);
    framing.transferTo(out);
    stored.transferTo(out);
    out.write(sync);
    block.truncate(0);
    rows = 0;
  }

  private Sink compress() throws IOException {
    return switch (file.codec) {
      case UNCOMPRESSED -> block;
      case ZSTANDARD -> compressor.compress(block, compressed);
      case SNAPPY -> {
        int checksum = (int) PageChecksum.of(block.address(), (int) block.length());
        compressor.compress(block, compressed).writeNumber(Integer.reverseBytes(checksum), 4);
        yield compressed;
      }
      case DEFLATE -> {
        Deflater deflater = new Deflater(file.level, true);
        try {
          yield through(bytes -> new DeflaterOutputStream(bytes, deflater, BLOCK_BYTES));
        } finally {
          deflater.end();
        }
      }
      case BZIP2 -> through(Compression.BZIP2::compress);
      case XZ -> through(Compression.XZ::compress);
    };
  }

  private interface StreamCodec {
    OutputStream compress(OutputStream out) throws IOException;
  }

  private Sink through(StreamCodec codec) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream stream = codec.compress(bytes)) {
      block.transferTo(stream);
    }
    compressed.truncate(0);
    compressed.write(bytes.toByteArray());
    return compressed;
  }
}
