package dev.glint.execution.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The quick path for flat records, against Jackson on the same bytes. */
class FlatRowsTest {
  private static final StructType SCHEMA =
      new StructType()
          .add("s", DataTypes.StringType)
          .add("i", DataTypes.IntegerType)
          .add("l", DataTypes.LongType)
          .add("d", DataTypes.DoubleType)
          .add("b", DataTypes.BooleanType)
          .add("n", new DecimalType(6, 2))
          .add("é", DataTypes.DateType);

  private static final Map<String, String> VALUES =
      new TreeMap<>(
          Map.of(
              "s", "\"\"|\"a\"|\"more than eight bytes}\"|\"né\"|\"a\\\"b\"|'x'|7",
              "i", "0|-0|12|-2147483648|2147483648|01|1.0|\"3\"",
              "l", "999999999999999999|-9223372036854775808|9223372036854775808|-5",
              "d", "0.1|-0.0|-0|3|1e400|2.5E-3|1.|.5|12345678901234567.891|NaN",
              "b", "true|false|1|truer",
              "n", "1.005|-9999.995|12|1e2|1e-9|\"1,000\"",
              "é", "\"2024-02-29\"|\"2023-02-29\"|\"\"",
              "other", "1|\"x\"|[1]|{\"s\":\"inner\"}"));

  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void takesOnlyWhatJacksonReadsAlike() {
    TextOptions options = new TextOptions(Map.of("mode", "FAILFAST"), Semantics.DEFAULT);
    JsonReader jackson = new JsonReader(SCHEMA, options, true);
    FlatRows flat = new FlatRows(SCHEMA, options);
    int taken = 0;
    try (Arena arena = Arena.unlimited()) {
      StructVector rows = new StructVector(SCHEMA, arena);
      for (int i = 0; i < 60_000; i++) {
        byte[] line = line();
        byte[] padded = Arrays.copyOf(line, line.length + 8);
        rows.reset();
        if (flat.read(padded, 0, line.length, rows)) {
          taken++;
          jackson.read(padded, 0, line.length, rows);
          assertThat(rows.get(0))
              .as(new String(line, StandardCharsets.UTF_8))
              .isEqualTo(rows.get(1));
        }
      }
    }
    assertThat(taken).isGreaterThan(5000);
  }

  private byte[] line() {
    List<String> names = List.copyOf(VALUES.keySet());
    StringJoiner members = new StringJoiner(random.nextBoolean() ? "," : " , ", "{", "}");
    for (int i = random.nextInt(4); i >= 0; i--) {
      String name = names.get(random.nextInt(names.size()));
      String[] values = (VALUES.get(name) + "|null").split("\\|");
      members.add(
          '"'
              + name
              + (random.nextBoolean() ? "\":" : "\" : ")
              + values[random.nextInt(values.length)]);
    }
    byte[] bytes = members.toString().getBytes(StandardCharsets.UTF_8);
    if (random.nextInt(4) == 0) {
      bytes[random.nextInt(bytes.length)] =
          (byte) "\"\\,:{} 0-e.\t\u00ff".charAt(random.nextInt(13));
    }
    return bytes;
  }
}
