package dev.glint.orc;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.WriterFactory;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Makes the writer of each file.
 *
 * @param codec as ORC's library names it
 * @param library the options that go to that library
 */
record OrcWriteOptions(StructType schema, String codec, Map<String, String> library)
    implements WriterFactory {
  static final String STRIPE_SIZE = "orc.stripe.size";
  static final List<String> LIBRARY_OPTIONS =
      List.of(
          STRIPE_SIZE,
          "orc.stripe.row.count",
          "orc.row.index.stride",
          "orc.create.index",
          "orc.compress.size",
          "orc.compression.zstd.level",
          "orc.compression.strategy",
          "orc.encoding.strategy",
          "orc.dictionary.key.threshold",
          "orc.column.encoding.direct",
          "orc.bloom.filter.columns",
          "orc.bloom.filter.fpp",
          "orc.write.format");

  static OrcWriteOptions of(StructType schema, Options options, Semantics semantics) {
    String usual =
        options.text("orc.compress", semantics.setting("spark.sql.orc.compression.codec", "zstd"));
    String codec =
        options.choice(
            "compression",
            usual,
            List.of("none", "uncompressed", "zlib", "snappy", "lzo", "lz4", "zstd"));
    options.choice("orc.write.format", "0.12", List.of("0.11", "0.12"));
    Map<String, String> library = new HashMap<>();
    for (String key : LIBRARY_OPTIONS) {
      String value = options.get(key);
      if (value != null) {
        library.put(key, value);
      }
    }
    OrcWriteOptions chosen =
        new OrcWriteOptions(
            schema,
            codec.equals("uncompressed") ? "NONE" : codec.toUpperCase(Locale.ROOT),
            library);
    OrcWriter.check(chosen);
    return chosen;
  }

  @Override
  public String suffix() {
    return codec.equals("NONE") ? ".orc" : "." + codec.toLowerCase(Locale.ROOT) + ".orc";
  }

  @Override
  public BatchWriter create(OutputStream out, Arena arena) throws IOException {
    return new OrcWriter(this, out, arena);
  }
}
