package dev.glint.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.formats.text.MalformedRecords;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in many ways, reads as the clean file does. */
class SavedFormsTest {
  private static final String CLEAN =
      "code,city,total,paid\n007,Köln,2500.75,2025-03-14\n120,\"Rome, Lazio\",-4.5,2025-11-02\n";
  private static final String TABLE =
      "struct<code:string,city:string,total:double,paid:date>\n007|Köln|2500.75|2025-03-14\n120|Rome, Lazio|-4.5|2025-11-02";

  @TempDir Path folder;

  private String read(byte[] bytes, String... options) throws IOException {
    return CsvTables.print(
        CsvTables.open(Files.write(folder.resolve("t.csv"), bytes), null, true, 16, options));
  }

  private String read(String text, String... options) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFF" + CLEAN,
        "Payments\nMade on Monday\nBy the office\nFor the year\n\n" + CLEAN,
        "Payments,,,\n,,,\n" + CLEAN + ",,,\n  \n",
        "Report,Payments\nDate,2025-12-01\n" + CLEAN,
        "```csv\n" + CLEAN + "```\n",
        "code , city,total ,paid,\n007, Köln ,2500.75,2025-03-14,\n\n120, \"Rome, Lazio\" ,-4.5,2025-11-02,",
        "code;city;total;paid\n007;Köln;2.500,75;14.03.2025\n120;Rome, Lazio;-4,5;02.11.2025\n",
        "sep=:\ncode:city:total:paid\n007:Köln:2\u00A0500,75:14/03/2025\n120:Rome, Lazio:4,5-:02/11/2025\n",
        "code\tcity\ttotal\tpaid\n007\tKöln\t2,500.75\t3/14/2025\n120\tRome, Lazio\t(4.5)\t11/2/2025\n",
        "code|city|total|paid\n007|Köln|2.50075E+03|14 Mar 2025\n120|Rome, Lazio|\u22124.5|November 2, 2025\n",
        "\"code\",\"city\",\"total\",\"paid\"\n\"007\",\"Köln\",\"2,500.75\",\"2025/3/14\"\n\"120\",\"Rome, Lazio\",\"-4.5\",\"2025/11/2\"\n"
      })
  void readsAsTheCleanFile(String text) throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertThat(read(text.replace("\n", lineEnd))).isEqualTo(TABLE);
    }
  }

  @Test
  void aMarkOrAnOptionGivesTheEncoding() throws IOException {
    for (String encoding : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      assertThat(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding)))).isEqualTo(TABLE);
    }
    byte[] unmarked = CLEAN.getBytes(StandardCharsets.UTF_16LE);
    assertThatThrownBy(() -> read(unmarked)).hasMessageContainingAll("Line 1 of", "`encoding`");
    assertThat(read(unmarked, "encoding", "UTF-16LE")).isEqualTo(TABLE);
    byte[] legacy = CLEAN.getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> read(legacy))
        .hasMessageContainingAll("Line 2 of", "t.csv", "`encoding`");
    assertThat(read(legacy, "encoding", "windows-1252")).isEqualTo(TABLE);
    assertThatThrownBy(() -> read(legacy, "encoding", "US-ASCII"))
        .hasMessageContainingAll("Line 2 of", "not US-ASCII");
  }

  @Test
  void whatIsAmbiguousNamesTheOptionThatSettlesIt() throws IOException {
    String dates = "n,day\n1,03/04/2024\n2,05/06/2024\n";
    assertThatThrownBy(() -> read(dates))
        .hasMessageContainingAll("`day`", "03/04/2024", "`dateFormat`");
    assertThat(read(dates, "dateFormat", "d/M/yyyy")).contains("1|2024-04-03");
    String numbers = "n;sum\n1;1.250\n2;3.000\n";
    assertThatThrownBy(() -> read(numbers))
        .hasMessageContainingAll("`sum`", "1.250", "`decimalSeparator`");
    assertThat(read(numbers, "decimalSeparator", ",")).endsWith("1|1250\n2|3000");
    assertThat(read("part;sum\n0,5;1.250\n2;3.000\n")).endsWith("0.5|1250\n2.0|3000");
    assertThat(read(numbers.replace(';', ','))).endsWith("1|1.25\n2|3.0");
  }

  @Test
  void aLateValueWidensItsColumn() throws IOException {
    assertThat(
            read(
                "a,b,c,d\n"
                    + "1,1,1,2024-01-01\n".repeat(900)
                    + "3000000000,0.5,x,2024-01-01 1:02 PM\n"))
        .startsWith("struct<a:bigint,b:double,c:string,d:timestamp>")
        .endsWith("3000000000|0.5|x|2024-01-01 13:02:00");
  }

  @Test
  void tellsAHeaderFromData() throws IOException {
    assertThat(read("1,x\n2,y\n")).isEqualTo("struct<_c0:int,_c1:string>\n1|x\n2|y");
    assertThat(read("land,2023,2024\nPeru,1,2\n")).startsWith("struct<land:string,2023:int");
    assertThat(read("a,b\n")).isEqualTo("struct<a:string,b:string>");
    assertThat(read("price\n1,5\n2,25\n")).isEqualTo("struct<price:double>\n1.5\n2.25");
  }

  @Test
  void aRowOfTotalsIsKeptAndReported() throws IOException {
    List<String> warnings = new ArrayList<>();
    java.util.logging.Logger logger = java.util.logging.Logger.getLogger(MalformedRecords.LOGGER);
    logger.setFilter(record -> !warnings.add(record.getMessage()));
    try {
      assertThat(read("item,n\ntea,1\nTotal,1\n")).endsWith("Total|1");
    } finally {
      logger.setFilter(null);
    }
    assertThat(warnings).singleElement().asString().contains("Line 3", "row of totals");
  }

  @Test
  void aRowWithTooManyFieldsIsAnError() {
    assertThatThrownBy(() -> read("a,b\n1,2\n3,4\n5,6,7\n"))
        .hasMessageContainingAll("Line 4 of", "3 fields instead of 2");
  }
}
