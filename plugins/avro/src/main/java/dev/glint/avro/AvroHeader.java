package dev.glint.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;

/**
 * What precedes the blocks of a file.
 *
 * @param sync the marker that ends the header and each block
 * @param end where the first block starts
 */
record AvroHeader(DataFile file, Map<String, String> keys, AvroCodec codec, byte[] sync, long end) {
  static final byte[] MAGIC = {'O', 'b', 'j', 1};
  static final String SCHEMA_KEY = "avro.schema";
  static final String CODEC_KEY = "avro.codec";
  static final int SYNC_BYTES = 16;
  static final int MAX_BYTES = 64 << 20;

  static final int FIRST_READ = 1 << 15;

  static AvroHeader read(OpenFile file) {
    try (Arena arena = Arena.unlimited()) {
      FileWindow in = new FileWindow(file, arena.newBuffer(), FIRST_READ);
      Unreadable.unless(
          file.file().size() >= MAGIC.length && Arrays.equals(in.takeBytes(MAGIC.length), MAGIC),
          "it is not an Avro file");
      Map<String, String> keys = new HashMap<>();
      for (long count = in.takeNumber(); count != 0; count = in.takeNumber()) {
        if (count < 0) {
          in.takeNumber();
        }
        for (long i = Math.abs(count); i > 0; i--) {
          keys.put(text(in), text(in));
        }
      }
      Unreadable.unless(keys.containsKey(SCHEMA_KEY), "it has no schema");
      AvroCodec codec = AvroCodec.ofHeader(keys.getOrDefault(CODEC_KEY, "null"));
      return new AvroHeader(file.file(), keys, codec, in.takeBytes(SYNC_BYTES), in.position());
    } catch (Unreadable e) {
      throw e.in(file.file(), "the header");
    }
  }

  private static String text(FileWindow in) {
    long length = in.takeNumber();
    Unreadable.unless(length <= MAX_BYTES - in.position(), "it is larger than 64 MB");
    return new String(in.takeBytes(length), UTF_8);
  }

  String schemaText() {
    return keys.getOrDefault(SCHEMA_KEY, "");
  }

  Schema schema() {
    try {
      return AvroSchemas.parse(schemaText());
    } catch (SqlError e) {
      throw new Unreadable("its schema is damaged", e).in(file, "the header");
    }
  }
}
