package dev.glint.formats.parquet.write;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.WriterFactory;
import dev.glint.formats.file.Zstandard;
import dev.glint.formats.parquet.metadata.PageCodec;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;

/**
 * How to write a table as Parquet files.
 *
 * @param given the writer's options, for those that differ by column
 * @param groupBytes the size at which a row group ends; it is held in memory until then
 * @param pageBytes the uncompressed size at which a page ends
 */
public record WriteOptions(
    StructType schema,
    Options given,
    Semantics semantics,
    PageCodec codec,
    int zstdLevel,
    boolean checksums,
    long groupBytes,
    long groupRows,
    long pageBytes,
    int pageRows)
    implements WriterFactory {
  private static final String ZSTD_LEVEL = "parquet.compression.codec.zstd.level";
  private static final String CHECKSUMS = "parquet.page.write-checksum.enabled";
  private static final String GROUP_BYTES = "parquet.block.size";
  private static final String GROUP_ROWS = "parquet.block.row.count.limit";
  private static final String PAGE_BYTES = "parquet.page.size";
  private static final String PAGE_ROWS = "parquet.page.row.count.limit";

  public static final List<String> NAMES =
      Stream.concat(
              ColumnOptions.NAMES.stream(),
              Stream.of(
                  "compression",
                  "parquet.compression",
                  ZSTD_LEVEL,
                  CHECKSUMS,
                  GROUP_BYTES,
                  GROUP_ROWS,
                  PAGE_BYTES,
                  PAGE_ROWS))
          .toList();

  /** Fails if Parquet cannot hold the schema, or an option has a wrong value. */
  public static WriteOptions of(StructType schema, Options options, Semantics semantics) {
    for (StoredColumn column : StoredSchema.of(schema, semantics).columns()) {
      ColumnOptions.of(options, column.path());
    }
    return new WriteOptions(
        schema,
        options,
        semantics,
        codec(options, semantics),
        (int) options.number(ZSTD_LEVEL, Zstandard.DEFAULT_LEVEL, -(1 << 17), 22),
        options.flag(CHECKSUMS, true),
        options.number(GROUP_BYTES, 16 << 20, 1, Long.MAX_VALUE),
        options.number(GROUP_ROWS, 1 << 18, 1, Integer.MAX_VALUE),
        options.number(PAGE_BYTES, 1 << 20, 1, 1 << 30),
        (int) options.number(PAGE_ROWS, 1 << 15, 1, 1 << 24));
  }

  /** LZ4 is written without Hadoop's frames, which the format has retired. */
  private static PageCodec codec(Options options, Semantics semantics) {
    String setting = semantics.setting("spark.sql.parquet.compression.codec", "snappy");
    List<String> names =
        List.of("snappy", "zstd", "gzip", "lz4", "lz4_raw", "none", "uncompressed");
    String name =
        options.choice("compression", options.text("parquet.compression", setting), names);
    return switch (name) {
      case "snappy" -> PageCodec.SNAPPY;
      case "zstd" -> PageCodec.ZSTD;
      case "gzip" -> PageCodec.GZIP;
      case "lz4", "lz4_raw" -> PageCodec.LZ4_RAW;
      default -> PageCodec.UNCOMPRESSED;
    };
  }

  @Override
  public String suffix() {
    return switch (codec) {
      case SNAPPY -> ".snappy.parquet";
      case ZSTD -> ".zstd.parquet";
      case GZIP -> ".gz.parquet";
      case LZ4_RAW -> ".lz4raw.parquet";
      default -> ".parquet";
    };
  }

  @Override
  public BatchWriter create(OutputStream out, Arena arena) throws IOException {
    return new ParquetWriter(this, out, arena);
  }
}
