package dev.glint.execution.json;

import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonReaderTest {
  private static final StructType SCHEMA =
      new StructType()
          .add("a", IntegerType)
          .add("b", new ArrayType(IntegerType, true))
          .add("c", StringType)
          .add("_corrupt_record", StringType);

  private static final String LINES =
      """
      {"a":1,"b":[1,2],"c":"é"}
      {"c": {"x": 1.50},"a":2,"a":3,"other":[{}]}

      {"a":4,"b":[1,"x",3],"c":"kept"}
      {"a":5,"c":{"open":1}
      {"a":6}
      [{"a":7},{"a":8}]
      {"a":9} {"a":10}
      {"a":11}\r
      {"a":12}
      """;

  @Test
  void keepsWhatFitsAndTheTextOfWhatDoesNot() {
    assertThat(readLines(LINES, "PERMISSIVE"))
        .containsExactly(
            "[1, [1, 2], é, null]",
            "[3, null, {\"x\": 1.50}, null]",
            "[4, null, kept, {\"a\":4,\"b\":[1,\"x\",3],\"c\":\"kept\"}]",
            "[null, null, null, {\"a\":5,\"c\":{\"open\":1}]",
            "[6, null, null, null]",
            "[7, null, null, null]",
            "[8, null, null, null]",
            "[9, null, null, null]",
            "[11, null, null, null]",
            "[12, null, null, null]");
  }

  @Test
  void dropsOrRefusesMalformedLines() {
    assertThat(readLines(LINES, "DROPMALFORMED"))
        .map(row -> row.substring(1, row.indexOf(',')))
        .containsExactly("1", "3", "6", "7", "8", "9", "11", "12");
    assertThatThrownBy(() -> readLines(LINES, "FAILFAST"))
        .hasMessageContaining("MALFORMED_RECORD_IN_PARSING")
        .hasMessageContaining("kept");
  }

  @Test
  void refusesNestingBeyondTheLimit() {
    String deep = "{\"z\":" + "[".repeat(100_000) + "]".repeat(100_000) + "}\n";
    assertThatThrownBy(() -> readLines(deep, "FAILFAST"))
        .hasMessageContaining("LIMIT_EXCEEDED")
        .hasMessageContaining("" + JsonSyntax.MAX_LEVELS);
  }

  @Test
  void widensAnInferredTypeRecordByRecord() throws IOException {
    TextOptions options = new TextOptions(new Options(Map.of()), Semantics.DEFAULT, true);
    JsonSchemas schemas = new JsonSchemas(options);
    byte[] bytes =
        "{\"b\":1,\"a\":[],\"n\":null} {\"b\":1.5,\"a\":[{\"x\":1}]} {\"a\":[{\"x\":true,\"y\":2}]}"
            .getBytes(UTF_8);
    JsonTape tape = new JsonScanner(options).scan(bytes, 0, bytes.length);
    for (int root = JsonTape.ROOT; root < tape.end(); root = tape.next(root)) {
      schemas.observe(tape, root);
    }
    assertThat(schemas.complete(schemas.type()).simpleString())
        .isEqualTo("struct<a:array<struct<x:string,y:bigint>>,b:double,n:string>");
  }

  private static List<String> readLines(String text, String mode) {
    byte[] bytes = text.getBytes(UTF_8);
    try (Arena arena = Arena.unlimited()) {
      StructVector out = new StructVector(SCHEMA, arena);
      JsonReader reader =
          new JsonReader(SCHEMA, new TextOptions(Map.of("mode", mode), Semantics.DEFAULT), true);
      for (int from = 0, at = 0; at < bytes.length; at++) {
        if (bytes[at] == '\n') {
          reader.read(bytes, from, bytes[at - 1] == '\r' ? at - 1 : at, out);
          from = at + 1;
        }
      }

      return IntStream.range(0, out.size()).mapToObj(row -> String.valueOf(out.get(row))).toList();
    }
  }
}
