package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.sketch.BloomFilter;
import dev.glint.rdd.sketch.CountMinSketch;
import dev.glint.rdd.sketch.IncompatibleMergeException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bytes here are those that Spark 4.3 writes for the same items. */
class SketchBytesTest extends ContextTestBase {
  private static final HexFormat HEX = HexFormat.of();
  private static final List<Object> ITEMS = List.of(1, -5L, "glint", "héllo!");

  private static String written(BloomFilter filter) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    filter.writeTo(bytes);
    return HEX.formatHex(bytes.toByteArray());
  }

  @Test
  void aBloomFilterHasSparksBytes() throws IOException {
    String spark = "0000000200000009000000000000000210010310520429034150250104489180";
    BloomFilter filter = BloomFilter.create(10, 128L);
    ITEMS.forEach(filter::put);

    assertThat(written(filter)).isEqualTo(spark);
    assertThat(ITEMS).allMatch(BloomFilter.readFrom(HEX.parseHex(spark))::mightContain);
  }

  @Test
  void aFilterOfTheFirstVersionKeepsItsHashes() throws IOException {
    BloomFilter old =
        BloomFilter.readFrom(HEX.parseHex("000000010000000300000001" + "0".repeat(16)));
    old.put(-5L);
    old.put("glint");

    assertThat(written(old)).isEqualTo("0000000100000003000000010020210802000100");
    assertThatThrownBy(() -> old.mergeInPlace(BloomFilter.create(15, 64L)))
        .isInstanceOf(IncompatibleMergeException.class);
  }

  @Test
  void aCountMinSketchHasSparksBytes() throws Exception {
    String spark =
        "0000000100000000000000080000000200000003000000005d878bcc0000000051bb9a0c"
            + "000000000000000200000000000000060000000000000000"
            + "000000000000000000000000000000020000000000000006";
    CountMinSketch sketch = CountMinSketch.create(2, 3, 7);
    ITEMS.forEach(item -> sketch.add(item, 2));

    assertThat(HEX.formatHex(sketch.toByteArray())).isEqualTo(spark);
    assertThat(CountMinSketch.readFrom(HEX.parseHex(spark)).mergeInPlace(sketch).totalCount())
        .isEqualTo(16);
  }

  @Test
  void damagedBytesAreRefused() {
    for (String bytes :
        List.of("00000003", "0000000100000001ffffffff", "00000001000000017fffffff00")) {
      assertThatThrownBy(() -> BloomFilter.readFrom(HEX.parseHex(bytes)))
          .isInstanceOf(IOException.class);
      assertThatThrownBy(() -> CountMinSketch.readFrom(HEX.parseHex(bytes)))
          .isInstanceOf(IOException.class);
    }
  }

  @Test
  void sketchesOfTheFirstReleaseStillAnswer() {
    List<Object> stored =
        context().objectFile("src/test/resources/released/sketches-0.1").collect();
    BloomFilter filter = (BloomFilter) stored.get(0);
    CountMinSketch sketch = (CountMinSketch) stored.get(1);

    assertThat(List.of("glint", 3, 4).stream().map(filter::mightContain))
        .containsExactly(true, true, false);
    assertThat(List.of("glint", 3).stream().map(sketch::estimateCount)).containsExactly(5L, 1L);
    assertThatThrownBy(sketch::toByteArray).hasMessageContaining("Build it again");
  }

  @Test
  void newSketchesPassThroughObjectFiles(@TempDir Path folder) {
    BloomFilter filter = BloomFilter.create(10, 128L, 5);
    filter.put("glint");
    context().parallelize(List.of(filter), 1).saveAsObjectFile(folder + "/out");

    BloomFilter read = context().<BloomFilter>objectFile(folder + "/out").first();
    assertThat(read.isCompatible(filter) && read.mightContain("glint")).isTrue();
  }
}
