package dev.glint.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.error.SqlError;
import dev.glint.execution.scan.Source;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.formats.text.TextFile;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvFormatTest {
  private static final StructType PAIR =
      new StructType().add("n", DataTypes.IntegerType).add("s", DataTypes.StringType);

  @TempDir Path folder;

  private String read(String text, StructType schema, String... options) throws IOException {
    return CsvTables.print(
        CsvTables.open(
            Files.writeString(folder.resolve("t.csv"), text),
            schema,
            false,
            CsvFileScan.CHUNK_BYTES,
            options));
  }

  @Test
  void keepsSparksDefaults() throws IOException {
    assertThat(read("a,b\n1, x\n,\n", null))
        .isEqualTo("struct<_c0:string,_c1:string>\na|b\n1| x\nNULL|NULL");
    assertThat(
            read(
                "a,A,,d,e,f\n007, 1,true,2024-05-06,2024-05-06T07:08:09Z,12345678901234567890\n",
                null,
                "header",
                "true",
                "inferSchema",
                "true"))
        .isEqualTo(
            "struct<a0:int,A1:double,_c2:boolean,d:date,e:timestamp,f:decimal(20,0)>\n7|1.0|true|2024-05-06|2024-05-06 07:08:09|12345678901234567890");
    assertThat(
            read(
                "#note,\"\n1::NA\n2::\"\"\n", PAIR, "sep", "::", "comment", "#", "nullValue", "NA"))
        .endsWith(">\n1|NULL\n2|");
  }

  @Test
  void readsEveryWayOfQuoting() throws IOException {
    assertThat(
            read(
                "1,\"a\"\"b\"\n2,\"a\\\"b\"\n3,\"a\nb\"\n4,\"dir\\\"\n5,\"a\" b\n6,5\" disk\n",
                PAIR))
        .endsWith(">\n1|a\"b\n2|a\"b\n3|a\nb\n4|dir\\\n5|\"a\" b\n6|5\" disk");
  }

  @Test
  void takesTheLocaleAndTheFallback() throws IOException {
    StructType schema =
        new StructType().add("m", new DecimalType(9, 2)).add("d", DataTypes.DateType);
    String text = "1.234,5;5 Dezember 2024\n1.500;2024-01-05\n";
    assertThat(read(text, schema, "sep", ";", "locale", "de-DE", "dateFormat", "d MMMM yyyy"))
        .endsWith(">\n1234.50|2024-12-05\n1500.00|NULL");
    assertThat(
            read(
                "1,2024-01-05\n",
                schema,
                "dateFormat",
                "d/M/yyyy",
                "enableDateTimeParsingFallback",
                "true"))
        .endsWith(">\n1.00|2024-01-05");
    assertThat(read("1,5;\n", schema, "sep", ";", "decimalSeparator", ","))
        .endsWith(">\n1.50|NULL");
  }

  @Test
  void followsSparkInSmallThings() throws IOException {
    assertThat(read("a,b\n1,2\na,b\n", null, "header", "true", "inferSchema", "true"))
        .isEqualTo("struct<a:int,b:int>\n1|2\nNULL|NULL");
    assertThat(read(" 1,a\n\t\n", PAIR)).endsWith(">\nNULL|a");
    assertThat(read("1,a\rb\n", PAIR, "lineSep", "\n")).endsWith(">\n1|a\rb");
    assertThat(read("1,\"a\r\nb\"\r\n", PAIR)).endsWith(">\n1|a\nb");
    assertThat(read("NA,b\n", null, "header", "true", "nullValue", "NA"))
        .isEqualTo("struct<_c0:string,b:string>");
  }

  @Test
  void theLimitsOfFieldsAreExact() throws IOException {
    String widest = "x,".repeat(20_479) + "x\n";
    assertThat(read("1,a\n" + widest, PAIR)).endsWith("NULL|x");
    assertThatThrownBy(() -> read("1,a\nx," + widest, PAIR))
        .hasMessageContainingAll("LIMIT_EXCEEDED", "line 2", "20480 fields");
    assertThat(read("1,a\nx," + widest, PAIR, "maxColumns", "30000")).endsWith("NULL|x");
    assertThat(read("1,äöü\n", PAIR, "maxCharsPerColumn", "3")).endsWith("1|äöü");
    assertThatThrownBy(() -> read("1,abcd\n", PAIR, "maxCharsPerColumn", "3"))
        .hasMessageContaining("`maxCharsPerColumn`");
  }

  @Test
  void quotesAFirstFieldThatLooksLikeAComment() throws IOException {
    Path file = folder.resolve("out.csv");
    CsvTables.write(file, StructType.fromDDL("a STRING, b STRING"), List.of(List.of("#a", "#b")));
    assertThat(Files.readString(file)).isEqualTo("\"#a\",#b\n");
  }

  @Test
  void quotesTheWordsForNullAndEmpty() throws IOException {
    Path file = folder.resolve("out.csv");
    List<List<Object>> rows = List.of(Arrays.asList(null, ""));
    CsvTables.write(file, PAIR, rows, "quoteAll", "true");
    assertThat(Files.readString(file)).isEqualTo("\"\",\"\"\n");
    CsvTables.write(file, PAIR, rows, "nullValue", "a,b", "emptyValue", "E");
    assertThat(Files.readString(file)).isEqualTo("\"a,b\",E\n");
  }

  @Test
  void eachModeDealsWithMalformedRowsAndSaysSo() throws IOException {
    String text = "1,a\nx,\"b\"\"\"\n3\n";
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger(MalformedRecords.LOGGER);
    logger.setFilter(record -> !warnings.add(record.getMessage()));
    try {
      assertThat(read(text, PAIR.add("_corrupt_record", DataTypes.StringType)))
          .endsWith(">\n1|a|NULL\nNULL|b\"|x,\"b\"\"\"\n3|NULL|3");
      assertThat(read(text, PAIR, "mode", "dropMalformed")).endsWith(">\n1|a");
    } finally {
      logger.setFilter(null);
    }
    assertThat(warnings)
        .hasSize(2)
        .allMatch(
            warning ->
                warning.startsWith("2 malformed rows")
                    && warning.contains("t.csv")
                    && warning.contains("Line 2 has 'x' in the INT column `n`"));
    assertThatThrownBy(() -> read("1,a\nx,b\n", PAIR, "mode", "FAILFAST"))
        .hasMessageContainingAll("MALFORMED_RECORD_IN_PARSING", "Line 2 of");
  }

  @Test
  void writesForASpreadsheet() throws IOException {
    Path file = folder.resolve("out.csv");
    CsvTables.write(
        file, PAIR, List.of(List.of(-1, "=SUM(A1)"), List.of(2, "a \"b\"")), "excel", "true");
    assertThat(Files.readString(file))
        .isEqualTo("\uFEFFn,s\r\n-1,\"'=SUM(A1)\"\r\n2,\"a \"\"b\"\"\"\r\n");
  }

  @Test
  void whatIsWrittenIsReadBackHoweverTheFileIsCut() throws IOException {
    StructType schema =
        PAIR.add("t", DataTypes.TimestampType)
            .add("d", new DecimalType(30, 3))
            .add("u", DataTypes.StringType);
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      List<List<Object>> rows = new ArrayList<>();
      for (int row = random.nextInt(60); row > 0; row--) {
        rows.add(
            Arrays.asList(
                random.nextInt(),
                text(random),
                random.nextLong(1L << 51),
                BigDecimal.valueOf(random.nextLong(), 3),
                text(random)));
      }
      String compression = List.of("none", "none", "gzip", "zstd").get(round % 4);
      String[] options = {
        "compression",
        compression,
        "header",
        "true",
        "nullValue",
        "NULL",
        "escape",
        round % 3 == 0 ? "\"" : "\\",
        "ignoreLeadingWhiteSpace",
        "false",
        "ignoreTrailingWhiteSpace",
        "false",
        "encoding",
        round % 5 == 0 ? "UTF-16" : "UTF-8"
      };
      Path file =
          folder.resolve(
              round + ".csv" + TextFile.compressionOption(CsvTables.options(options)).suffix());
      CsvTables.write(file, schema, rows, options);
      assertThat(
              CsvTables.rows(CsvTables.open(file, schema, false, 1 + random.nextInt(200), options)))
          .as("round " + round)
          .isEqualTo(rows);
    }
  }

  @Test
  void aRecordMayBeLongerThanTheBuffer() throws IOException {
    String field = "ab\n\"".repeat(200_000);
    Path file = folder.resolve("long.csv");
    List<List<Object>> rows = List.of(List.of(1, field), List.of(2, "z".repeat(900_000)));
    CsvTables.write(file, PAIR, rows);
    assertThat(CsvTables.rows(CsvTables.open(file, PAIR, false, 300_000)).equals(rows)).isTrue();
  }

  /** Set {@code fuzz.rounds} for a long run. */
  @Test
  void damagedFilesGiveRowsOrAnErrorFromTheCatalogue() throws IOException {
    byte[] clean =
        "Title\n\nid;name;sum;day\r\n1;\"a \"\"b\"\"\nc\";1.234,5;31.01.2024 1:02 pm\n2;é;(7);3 Feb 2024\n"
            .getBytes(StandardCharsets.UTF_8);
    byte[] telling = "\"\\,;\n\r\t 0-.:(".getBytes(StandardCharsets.UTF_8);
    Random random = new Random(2);
    Logger logger = Logger.getLogger(MalformedRecords.LOGGER);
    logger.setFilter(record -> false);
    int read = 0;
    for (int round = 0; round < Integer.getInteger("fuzz.rounds", 500); round++) {
      byte[] bytes =
          Arrays.copyOf(
              clean, random.nextInt(4) == 0 ? 1 + random.nextInt(clean.length) : clean.length);
      for (int changes = random.nextInt(6); changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(8) == 0
                ? (byte) random.nextInt()
                : telling[random.nextInt(telling.length)];
      }
      Path file = Files.write(folder.resolve("fuzz.csv"), bytes);
      boolean automatic = random.nextBoolean();
      try {
        String whole =
            CsvTables.print(
                CsvTables.open(
                    file, null, automatic, CsvFileScan.CHUNK_BYTES, "inferSchema", "true"));
        assertThat(
                CsvTables.print(
                    CsvTables.open(
                        file, null, automatic, 1 + random.nextInt(20), "inferSchema", "true")))
            .isEqualTo(whole);
        read++;
      } catch (SqlError e) {
        assertThat(e).hasMessageContaining("fuzz.csv");
      }
    }
    logger.setFilter(null);
    assertThat(read).isPositive();
  }

  private static String text(Random random) {
    List<String> pieces = List.of("\"", ",", "\n", "\r\n", "\\", " ", "é", "text");
    return random.nextInt(9) == 0
        ? null
        : random
            .ints(random.nextInt(6), 0, pieces.size())
            .mapToObj(pieces::get)
            .collect(Collectors.joining());
  }

  @Test
  void aScanDoesNotChangeTheEstimate(@TempDir Path place) throws IOException {
    Path file = Files.writeString(place.resolve("n.csv"), "1\n".repeat(1000));
    Source source =
        CsvTables.open(file, new StructType().add("n", DataTypes.IntegerType), false, 100);
    long estimate = source.estimateRows();
    assertThat(CsvTables.rows(source)).hasSize(1000);
    assertThat(source.estimateRows()).isEqualTo(estimate);
  }
}
