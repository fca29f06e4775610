package dev.glint.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.scan.Source;
import dev.glint.formats.output.WriteMode;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.MapValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonAndTextTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void everyLayoutOfJsonGivesTheSameTable() throws IOException {
    String first = "{\"b\": [1, 2], \"a\": {\"s\": \"x]}\\\"\"}}";
    String second = "{\"b\": [0.5]}";
    for (String text :
        List.of(
            first + "\n" + second,
            "\uFEFF\r\n" + first + "\r\n\r\n" + second + "\r\n",
            "[" + first + "," + second + "]",
            "[\n" + first.replace(" ", "\n") + ",\n" + second + "\n]\n",
            first.replace(" ", "\n") + "\n" + second)) {
      Source source = Tables.open(null, file("t.JSON", text), null);
      assertThat(source.schema().simpleString())
          .isEqualTo("struct<a:struct<s:string>,b:array<double>>");
      assertThat(Tables.rows(source))
          .containsExactly(
              List.of(List.of("x]}\""), List.of(1.0, 2.0)), Arrays.asList(null, List.of(0.5)));
    }
  }

  @Test
  void malformedJsonIsKeptDroppedOrNamed() throws IOException {
    Path path = file("t.json", "{\"a\": 1}\n{\"a\": \n{\"a\": 3}\n");
    assertThat(Tables.rows(Tables.open("json", path, null)))
        .containsExactly(
            Arrays.asList(null, 1L), Arrays.asList("{\"a\": ", null), Arrays.asList(null, 3L));
    assertThat(Tables.rows(Tables.open("json", path, null, "mode", "DROPMALFORMED")))
        .containsExactly(List.of(1L), List.of(3L));
    assertThatThrownBy(() -> Tables.open(null, path, null))
        .hasMessageContainingAll("Line 2 of", "t.json");
    assertThatThrownBy(() -> Tables.open(null, file("cut.json", "[{\"a\": 1},\n"), null))
        .hasMessageContainingAll("cut.json", "not closed");
    assertThatThrownBy(() -> Tables.open("json", path, null, "multLine", "true"))
        .hasMessageContaining("Did you mean `multiLine`");
  }

  @Test
  void nestedRowsSurviveJson() {
    StructType inner =
        new StructType()
            .add("day", DataTypes.DateType)
            .add("tags", DataTypes.createArrayType(DataTypes.StringType));
    StructType schema =
        new StructType()
            .add("m", DataTypes.createMapType(DataTypes.StringType, inner))
            .add("d", new DecimalType(25, 2))
            .add("x", DataTypes.DoubleType);
    Random random = new Random(4);
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < 300; row++) {
      List<Object> tags =
          random
              .ints(random.nextInt(3), 0, 0x3000)
              .mapToObj(c -> c % 5 == 0 ? null : (Object) ("\n\"" + (char) c))
              .toList();
      Object map =
          new MapValue(
              List.of("k" + row),
              Collections.singletonList(
                  row % 7 == 0 ? null : List.of(random.nextInt(40_000), tags)));
      rows.add(
          Arrays.asList(
              row % 11 == 0 ? null : map,
              BigDecimal.valueOf(random.nextLong(), 2),
              row % 13 == 0 ? Double.NaN : random.nextGaussian()));
    }
    Tables.write(
        Tables.values(schema, rows),
        schema,
        "json",
        folder.resolve("out"),
        new WriteMode.Create(),
        List.of(),
        "compression",
        "gzip");
    assertThat(Tables.rows(Tables.open("json", folder.resolve("out"), schema))).isEqualTo(rows);
  }

  @Test
  void aLargeFileIsSplitBetweenLines() throws IOException {
    for (String lineEnd : List.of("\n", "\r\n")) {
      List<String> lines =
          IntStream.range(0, 9000)
              .mapToObj(
                  line -> "{\"n\":" + line + ",\"s\":\"" + "x".repeat(900 + line % 200) + "\"}")
              .toList();
      Path path = file("large.json", String.join(lineEnd, lines));
      assertThat(
              Tables.rows(Tables.open("text", path, null)).stream()
                  .map(row -> row.get(0))
                  .toList()
                  .equals(lines))
          .isTrue();
      assertThat(
              Tables.rows(Tables.open("json", path, null)).stream().map(row -> row.get(0)).toList())
          .isEqualTo(LongStream.range(0, 9000).boxed().toList());
    }
  }

  @Test
  void textHasARowForEachLineOrFile() throws IOException {
    Path path = file("t.txt", "a\r\n\rb;c\n");
    assertThat(Tables.rows(Tables.open("text", path, null)))
        .containsExactly(List.of("a"), List.of(""), List.of("b;c"));
    assertThat(Tables.rows(Tables.open("text", path, null, "lineSep", ";")))
        .containsExactly(List.of("a\r\n\rb"), List.of("c\n"));
    assertThat(Tables.rows(Tables.open("text", path, null, "wholetext", "true")))
        .containsExactly(List.of("a\r\n\rb;c\n"));
  }

  @Test
  void aFileThatChangesAfterListingIsAnError() throws IOException {
    Source source = Tables.open("text", file("t.txt", "a\n"), null);
    file("t.txt", "longer\n");
    assertThatThrownBy(() -> Tables.rows(source)).hasMessageContainingAll("t.txt", "changed");
  }
}
