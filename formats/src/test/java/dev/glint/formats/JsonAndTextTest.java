package dev.glint.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.scan.Source;
import dev.glint.execution.text.OptionNames;
import dev.glint.formats.output.WriteMode;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.MapValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.logging.Logger;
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

  @Test
  void aLogThatGrewIsReadToWhereItWasListed() throws IOException {
    for (String format : List.of("text", "csv", "json")) {
      Path path = file("log", "{\"a\":1}\n");
      Source source = Tables.open(format, path, null);
      Files.writeString(path, "{\"a\":2}\n{\"a\":3}\n", StandardOpenOption.APPEND);
      assertThat(Tables.rows(source))
          .hasToString(format.equals("json") ? "[[1], [2]]" : "[[{\"a\":1}], [{\"a\":2}]]");
    }
  }

  @Test
  void aCompressedFileOfNoBytesHasNoRows() throws IOException {
    file("a.json.gz", "");
    file("b.json", "{\"a\":1}\n");
    for (String format : Arrays.asList("text", "csv", "json", null)) {
      assertThat(Tables.rows(Tables.open(format, folder, null))).hasSize(1);
    }
  }

  @Test
  void bytesOutsideTheCharsetAreMalformedUnderAModeOfTheUsers() throws IOException {
    Path json =
        Files.write(
            folder.resolve("t.json"), "{\"s\":\"a\"}\n{\"s\":\"ö\"}\n".getBytes(ISO_8859_1));
    Path csv = Files.write(folder.resolve("t.csv"), "1,a\n2,\"ö\"\"\"\n".getBytes(ISO_8859_1));
    for (String encoding : List.of("UTF-8", "US-ASCII")) {
      for (String format : List.of("json", "csv", "text")) {
        Path path = format.equals("json") ? json : csv;
        assertThatThrownBy(() -> Tables.rows(Tables.open(format, path, null, "encoding", encoding)))
            .hasMessageContainingAll("Line 2 of", encoding, "`encoding`");
        assertThat(
                Tables.rows(
                    Tables.open(format, path, null, "encoding", encoding, "mode", "DROPMALFORMED")))
            .hasSize(1);
      }
    }
    assertThat(Tables.rows(Tables.open("json", json, null, "mode", "PERMISSIVE")))
        .hasToString("[[null, a], [{\"s\":\"\uFFFD\"}, null]]");
    assertThat(Tables.rows(Tables.open("csv", csv, null, "mode", "PERMISSIVE")))
        .hasToString("[[1, a], [2, null]]");
    assertThat(Tables.rows(Tables.open("text", csv, null, "mode", "PERMISSIVE")))
        .hasToString("[[1,a], [null]]");
  }

  @Test
  void theLimitOfDepthIsExactAndNamed() throws IOException {
    StructType schema = new StructType().add("a", DataTypes.IntegerType);
    String deepest = "{\"a\":1,\"b\":" + "[".repeat(499) + "]".repeat(499) + "}\n";
    Path path = file("t.json", deepest + deepest.replace("[]", "[[]]"));
    for (StructType given : Arrays.asList(schema, null)) {
      assertThatThrownBy(() -> Tables.rows(Tables.open("json", path, given)))
          .hasMessageContainingAll("LIMIT_EXCEEDED", "line 2", "500 levels");
    }
    assertThat(Tables.rows(Tables.open("json", path, schema, "mode", "PERMISSIVE")))
        .hasToString("[[1], [null]]");
  }

  @Test
  void jsonAsPeopleSaveItLosesNothing() throws IOException {
    Path path =
        file(
            "t.json",
            "{\"n\":\"N/A\",\"s\":\"-\"}\n{\"n\":9,\"s\":\"x\"} {\"n\":100}\n{\"n\":\"\"}\n");
    assertThat(Tables.rows(Tables.open(null, path, null)))
        .containsExactly(
            Arrays.asList(null, "-"),
            List.of(9L, "x"),
            Arrays.asList(100L, null),
            Arrays.asList(null, null));
  }

  @Test
  void quotedNumbersAreNumbersOnlyAmongNumbers() throws IOException {
    Path path =
        file(
            "t.json",
            "{\"a\":\"9\",\"b\":\"1\",\"c\":\"1\",\"d\":1}\n{\"a\":100,\"b\":\"2.5\",\"c\":1,\"d\":\"0.5\"}\n{\"c\":\"007\"}");
    Source source = Tables.open(null, path, null);
    assertThat(source.schema().simpleString())
        .isEqualTo("struct<a:bigint,b:string,c:string,d:double>");
    assertThat(Tables.rows(source))
        .hasToString("[[9, 1, 1, 1.0], [100, 2.5, 1, 0.5], [null, null, 007, null]]");
  }

  @Test
  void anOptionOfAnotherFormatIsOnlyReported() throws IOException {
    Path path = file("t.json", "{\"a\":1}\n");
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger(OptionNames.LOGGER);
    logger.setFilter(record -> !warnings.add(record.getMessage()));
    try {
      Source source =
          Tables.open(
              "json",
              path,
              null,
              "header",
              "true",
              "overwriteSchema",
              "true",
              "binaryAsString",
              "true",
              "fs.s3a.endpoint",
              "x");
      assertThat(Tables.rows(source)).containsExactly(List.of(1L));
    } finally {
      logger.setFilter(null);
    }
    assertThat(warnings).hasSize(4).anyMatch(warning -> warning.contains("`header`"));
    assertThatThrownBy(() -> Tables.open("json", path, null, "haeder", "true"))
        .hasMessageContaining("no option `haeder`");
  }
}
