package dev.glint.avro;

import dev.glint.execution.text.Options;
import dev.glint.formats.block.BlockCompression;
import dev.glint.formats.file.Unreadable;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Locale;

/** The codecs of Avro files. */
enum AvroCodec {
  UNCOMPRESSED(BlockCompression.NONE),
  DEFLATE(BlockCompression.DEFLATE),
  /** A block ends with the CRC-32 of its data. */
  SNAPPY(BlockCompression.SNAPPY),
  BZIP2(BlockCompression.BZIP2),
  XZ(BlockCompression.XZ),
  ZSTANDARD(BlockCompression.ZSTD);

  final BlockCompression compression;

  AvroCodec(BlockCompression compression) {
    this.compression = compression;
  }

  static AvroCodec ofHeader(String name) {
    for (AvroCodec codec : values()) {
      if (codec.headerName().equals(name)) {
        return codec;
      }
    }
    throw new Unreadable("it is compressed with an unknown codec");
  }

  static AvroCodec ofOptions(Options options, Semantics semantics) {
    String name =
        options.choice(
            "compression",
            semantics.setting("spark.sql.avro.compression.codec", "snappy"),
            List.of("uncompressed", "deflate", "snappy", "bzip2", "xz", "zstandard"));
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  String headerName() {
    return this == UNCOMPRESSED ? "null" : name().toLowerCase(Locale.ROOT);
  }
}
