package dev.glint.formats.parquet;

import static dev.glint.formats.testing.Tables.row;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.scan.Source;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.Decompression;
import dev.glint.formats.parquet.metadata.PageCodec;
import dev.glint.formats.testing.Mutations;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The decompressor against aircompressor's, and large pages that are read piece by piece. */
class SnappyTest {
  @TempDir Path folder;

  @Test
  void everyKindOfElementDecompressesAsInTheLibrary() {
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      int length = 1 + random.nextInt(3000);
      byte[] stored = randomElements(random, length);
      byte[] actual = new byte[length];
      try (Arena arena = Arena.unlimited()) {
        long from = arena.newBuffer().ensure(stored.length);
        long to = arena.newBuffer().ensure(length);
        Memory.copy(stored, 0, from, stored.length);
        Decompression.decompress(
            PageCodec.SNAPPY, new ByteSpan().set(from, stored.length), to, length);
        Memory.copy(to, actual, 0, length);
      }
      assertThat(actual).isEqualTo(decompressed(stored, length));
    }
  }

  @Test
  void largePageMayCopyFromFarBack() throws IOException {
    byte[] stored = randomElements(new Random(2), 800_000);
    ByteBuffer plain =
        ByteBuffer.wrap(decompressed(stored, 800_000)).order(ByteOrder.LITTLE_ENDIAN);
    RawFile file = new RawFile(100_000, RawFile.leaf("x", REQUIRED, Type.INT64));
    file.column(CompressionCodec.SNAPPY)
        .page(100_000, page -> page.setUncompressed_page_size(800_000), stored);
    Tables.assertSameRows(
        Tables.read(Tables.open(file.writeIn(folder))),
        Tables.rows(100_000, i -> row(plain.getLong(8 * i))));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50_000})
  void largePagesGiveTheWantedRows(int step) {
    Random random = new Random(step);
    StructType schema =
        Tables.schema(
            "n",
            DataTypes.LongType,
            "s",
            DataTypes.StringType,
            "l",
            new ArrayType(DataTypes.DoubleType, true));
    List<List<Object>> rows =
        Tables.rows(
            60_000,
            i ->
                row(
                    i % 17 == 0 ? null : (long) random.nextInt(200_000),
                    ("text " + random.nextInt(999)).repeat(i == 30_000 ? 99_999 : i % 9),
                    row(random.nextDouble(), null)));
    String[] onePage = {
      "parquet.enable.dictionary",
      "false",
      "parquet.page.size",
      "99999999",
      "parquet.page.row.count.limit",
      "99999"
    };
    Path file = Tables.write(folder.resolve("t.parquet"), schema, rows, onePage);
    Source source = Tables.open(file, "verifyChecksums", "false");
    Tables.assertSameRows(
        Tables.read(source, Tables.request(source, 4096), row -> row % step == 0),
        Tables.rows((rows.size() + step - 1) / step, i -> rows.get(i * step)));
  }

  @Test
  void damagedLargePageIsRefusedOrRead() throws IOException {
    Random random = new Random(3);
    ByteBuffer plain = RawFile.buffer(600_000);
    while (plain.hasRemaining()) {
      plain.putInt(8).putLong(random.nextInt(5000));
    }
    byte[] stored = new byte[800_000];
    int length =
        new SnappyCompressor().compress(plain.array(), 0, 600_000, stored, 0, stored.length);
    int refused = 0;
    for (int run = 0; run < Mutations.RUNS / 30; run++) {
      byte[] damaged = Arrays.copyOf(stored, length - random.nextInt(2));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      RawFile file = new RawFile(50_000, RawFile.leaf("x", REQUIRED, Type.BYTE_ARRAY));
      file.column(CompressionCodec.SNAPPY)
          .page(50_000, page -> page.setUncompressed_page_size(600_000), damaged);
      Source source = Tables.open(file.writeIn(folder));
      try {
        assertThat(Tables.read(source, Tables.request(source, 4096), row -> row % 100 == 99))
            .hasSize(500);
      } catch (SqlError e) {
        assertThat(e).hasMessageContainingAll("page at byte 4", "raw.parquet");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static byte[] decompressed(byte[] stored, int length) {
    byte[] plain = new byte[length];
    new SnappyDecompressor().decompress(stored, 0, stored.length, plain, 0, length);
    return plain;
  }

  /** Valid data with every kind of element, including those that no compressor at hand makes. */
  private static byte[] randomElements(Random random, int length) {
    ByteBuffer out = RawFile.buffer(5 * length + 16);
    int rest = length;
    for (; rest >= 0x80; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
    for (int done = 0; done < length; ) {
      int size = Math.min(length - done, 1 + random.nextInt(random.nextBoolean() ? 8 : 64));
      int offset = 1 + random.nextInt(Math.max(1, Math.min(done, 1 << random.nextInt(21))));
      if (done == 0 || random.nextInt(3) == 0) {
        byte[] literal = new byte[size];
        random.nextBytes(literal);
        out.put(size > 60 ? RawFile.bytes(60 << 2, size - 1) : RawFile.bytes((size - 1) << 2))
            .put(literal);
      } else if (size >= 4 && size < 12 && offset < 2048) {
        out.put((byte) (offset >>> 8 << 5 | (size - 4) << 2 | 1)).put((byte) offset);
      } else if (offset < 65536) {
        out.put((byte) ((size - 1) << 2 | 2)).putShort((short) offset);
      } else {
        out.put((byte) ((size - 1) << 2 | 3)).putInt(offset);
      }
      done += size;
    }
    return Arrays.copyOf(out.array(), out.position());
  }
}
