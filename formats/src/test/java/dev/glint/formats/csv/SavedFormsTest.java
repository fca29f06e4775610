package dev.glint.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
        .hasMessageContainingAll("`day`", "03/04/2024", "t.csv' WITH (dateFormat = 'd/M/yyyy')");
    assertThat(read(dates, "locale", "en-GB")).contains("1|2024-04-03");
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

  @ParameterizedTest
  @ValueSource(
      strings = {"#N/A", "-", "N/A", "NA", "NULL", "\\N", "n/a", "None", "#DIV/0!", "\u2014"})
  void aWordForAMissingValueIsNullExceptInText(String word) throws IOException {
    assertThat(
            read(
                "n,day,ok,note,only\n9,2024-01-05,true,x,@\n@,@,@,@,@\n100,2024-01-06,false,y,@\n"
                    .replace("@", word)))
        .isEqualTo(
            "struct<n:int,day:date,ok:boolean,note:string,only:string>\n9|2024-01-05|true|x|@\nNULL|NULL|NULL|@|@\n100|2024-01-06|false|y|@"
                .replace("@", word));
  }

  @Test
  void aMissingValueIsNoHeader() throws IOException {
    assertThat(read("1,NA\n2,5\n")).isEqualTo("struct<_c0:int,_c1:int>\n1|NULL\n2|5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$9.00|$1,000.50|-$2.00|$0.00",
        "$ 9.00|$ 1,000.50|$ (2.00)|$ -",
        "£9|£1,000.50|(£2.00)|0",
        "9,00 €|1.000,50\u00A0€|-2,00 €|0,00 €",
        "kr 9,00|kr 1 000,50|\u2212kr 2,00|kr 0",
        "USD 9|USD 1000.5|USD -2|USD 0",
        "900%|100,050%|-200.0%|0%"
      })
  void numbersMayHaveOneUnit(String values) throws IOException {
    assertThat(read("k\tv\na\t" + values.replace("|", "\na\t")))
        .isEqualTo("struct<k:string,v:double>\na|9.0\na|1000.5\na|-2.0\na|0.0");
  }

  @Test
  void whatOnlyLooksLikeNumbersStaysText() throws IOException {
    assertThat(read("a,b,c,d,e\n$1,5%,+4712345678,PHP 7,+12345678\n€2,7,22334455,PHP 8,-3\n"))
        .isEqualTo(
            "struct<a:string,b:string,c:string,d:string,e:int>\n$1|5%|+4712345678|PHP 7|12345678\n€2|7|22334455|PHP 8|-3");
    assertThatThrownBy(() -> read("k,v\na,€1.200\n"))
        .hasMessageContaining("decimalSeparator = ','");
  }

  @Test
  void aRowOfUnitsIsLeftOut() throws IOException {
    assertThat(read("k,v,w\n,$,-\na,9,1\nb,100,2\n"))
        .isEqualTo("struct<k:string,v:int,w:int>\na|9|1\nb|100|2");
    assertThat(read("k,v\nc,soon\na,9\n")).isEqualTo("struct<k:string,v:string>\nc|soon\na|9");
  }

  @Test
  void aRepeatedHeaderIsNoRow() throws IOException {
    assertThat(read("k,v\na,9\n\uFEFFk,v\nb,100\n"))
        .isEqualTo("struct<k:string,v:int>\na|9\nb|100");
  }

  @Test
  void aRowWithTooManyFieldsIsAnError() {
    assertThatThrownBy(() -> read("a,b\n1,2\n3,4\n5,6,7\n"))
        .hasMessageContainingAll("Line 4 of", "3 fields instead of 2");
  }
}
