package dev.glint.execution.variant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.json.JsonScanner;
import dev.glint.execution.json.JsonTape;
import dev.glint.execution.json.JsonVariants;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Random documents survive the encoding, and damaged bytes give an error of the catalogue. */
class VariantFuzzTest {
  private static final List<String> KEYS =
      List.of("", "a", "b", "ab", "a long key", "a long key too", "é", "ﬁ", "😀");

  private final Arena arena = Arena.unlimited();
  private final BytesVector variants = new BytesVector(DataTypes.VariantType, arena);
  private final Random random = new Random(22);

  @AfterEach
  void close() {
    arena.close();
  }

  @Test
  void documentsComeBackAsTheyWereWritten() throws IOException {
    for (int round = 0; round < 2000; round++) {
      String json = document(3);
      byte[] encoded = parse(json);
      assertThat(VariantPrinter.json(encoded, Zone.UTC)).isEqualTo(json);
      assertThat(VariantPrinter.json(rebuilt(encoded), Zone.UTC)).isEqualTo(json);
    }
  }

  @Test
  void eachKeyOfALargeObjectIsFound() throws IOException {
    List<String> names = new ArrayList<>(KEYS);
    IntStream.range(0, 70_000).forEach(i -> names.add("k" + i));
    Collections.shuffle(names, random);
    StringJoiner json = new StringJoiner(",", "{", "}");
    for (int i = 0; i < names.size(); i++) {
      json.add("\"" + names.get(i) + "\":" + i);
    }
    Variant object = open(parse(json.toString()));
    for (int i = 0; i < names.size(); i++) {
      assertThat(object.child(object.find(new VariantKey(names.get(i)))).getLong()).isEqualTo(i);
    }
    assertThat(object.find(new VariantKey("k"))).isEqualTo(-1);
  }

  @Test
  void damagedBytesAreReadOrRefused() throws IOException {
    VariantPath path = Objects.requireNonNull(VariantPath.parse("$.a[1].b"));
    int refused = 0;
    for (int round = 0; round < 3000; round++) {
      byte[] sound = parse(document(3));
      for (int copy = 0; copy < 10; copy++) {
        byte[] damaged =
            Variants.join(damage(Variants.metadata(sound)), damage(Variants.value(sound)));
        boolean valid = succeeds(() -> open(damaged).validate());
        refused += valid ? 0 : 1;
        assertThat(succeeds(() -> VariantPrinter.json(damaged, Zone.UTC))).isEqualTo(valid);
        succeeds(() -> rebuilt(damaged));
        assertThat(succeeds(() -> path.follow(open(damaged))) || !valid).isTrue();
      }
    }
    assertThat(refused).isBetween(5000, 25_000);
  }

  @Test
  void membersThatShareTheirBytesAreRefused() {
    byte[] value = {0};
    for (int level = 0; level < 40; level++) {
      value =
          ByteBuffer.allocate(5 + value.length)
              .put(new byte[] {3, 2, 0, 0, (byte) value.length})
              .put(value)
              .array();
    }
    byte[] doubling = Variants.join(new byte[] {1, 0, 0}, value);
    assertThatThrownBy(() -> VariantPrinter.json(doubling, Zone.UTC))
        .hasMessageContaining("overlap");
  }

  @Test
  void nestingHasALimit() {
    ByteBuffer value = ByteBuffer.allocate(10 * 100_000 + 1).order(ByteOrder.LITTLE_ENDIAN);
    while (value.remaining() > 1) {
      value.put((byte) 0x0F).put((byte) 1).putInt(0).putInt(value.remaining() - 4);
    }
    byte[] deep = Variants.join(new byte[] {1, 0, 0}, value.array());
    assertThatThrownBy(() -> VariantPrinter.json(deep, Zone.UTC))
        .hasMessageContaining("500 levels");
  }

  @Test
  void typesThatJsonLacksHaveAText() {
    assertThat(json("440100000000000000")).isEqualTo("\"00:00:00.000001\"");
    assertThat(json("48FFFFFFFFFFFFFFFF")).isEqualTo("\"1969-12-31 23:59:59.999999999+00:00\"");
    assertThat(json("4C00CA9A3B00000000")).isEqualTo("\"1970-01-01 00:00:01\"");
    assertThat(json("5000112233445566778899AABBCCDDEEFF"))
        .isEqualTo("\"00112233-4455-6677-8899-aabbccddeeff\"");
    assertThatThrownBy(() -> json("54")).hasMessageContaining("UNKNOWN_PRIMITIVE_TYPE_IN_VARIANT");
  }

  private static String json(String hexValue) {
    return VariantPrinter.json(
        Variants.join(new byte[] {1, 0, 0}, HexFormat.of().parseHex(hexValue)), Zone.UTC);
  }

  private static boolean succeeds(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (SqlError error) {
      assertThat(VariantErrors.isDamage(error) || VariantErrors.isRefusal(error))
          .as(error.getMessage())
          .isTrue();
      return false;
    }
  }

  private byte[] damage(byte[] bytes) {
    byte[] copy =
        Arrays.copyOf(
            bytes, random.nextInt(8) == 0 ? random.nextInt(bytes.length + 20) : bytes.length);
    for (int left = random.nextInt(3); left > 0 && copy.length > 0; left--) {
      copy[random.nextInt(copy.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(4) - 1);
    }
    return copy;
  }

  /** JSON as the printer spells it. */
  private String document(int levels) {
    return switch (random.nextInt(levels == 0 ? 6 : 12)) {
      case 0 -> List.of("null", "true", "false").get(random.nextInt(3));
      case 1 -> Long.toString(random.nextLong() >> random.nextInt(64));
      case 2 ->
          new BigDecimal(new BigInteger(random.nextInt(126), random), random.nextInt(39))
              .stripTrailingZeros()
              .toPlainString();
      case 3 -> "-" + (1 + random.nextInt(9)) + ".5E30";
      case 4 -> '"' + "x\\\"é".repeat(random.nextInt(30)) + '"';
      case 5 -> '"' + KEYS.get(random.nextInt(KEYS.size())) + '"';
      case 6, 7 ->
          Stream.generate(() -> document(levels - 1))
              .limit(random.nextInt(levels == 1 && random.nextInt(20) == 0 ? 300 : 4))
              .collect(Collectors.joining(",", "[", "]"));
      default ->
          KEYS.stream()
              .filter(key -> random.nextInt(3) == 0)
              .sorted((a, b) -> Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8)))
              .map(key -> '"' + key + "\":" + document(levels - 1))
              .collect(Collectors.joining(",", "{", "}"));
    };
  }

  private byte[] parse(String json) throws IOException {
    TextOptions options = new TextOptions(Map.of(), Semantics.DEFAULT);
    byte[] text = json.getBytes(UTF_8);
    variants.reset();
    new JsonVariants(options.semantics())
        .append(new JsonScanner(options).scan(text, 0, text.length), JsonTape.ROOT, variants);
    return variants.getBytes(0);
  }

  private Variant open(byte[] boxed) {
    variants.reset();
    variants.appendBytes(boxed);
    return new Variant().open(variants, 0);
  }

  private byte[] rebuilt(byte[] boxed) {
    VariantBuilder builder = new VariantBuilder();
    builder.append(open(boxed));
    builder.finish(variants);
    return variants.getBytes(1);
  }
}
