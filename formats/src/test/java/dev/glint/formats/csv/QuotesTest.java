package dev.glint.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quotes that do not pair up. In these texts, an apostrophe stands for a quote. */
class QuotesTest {
  @TempDir Path folder;

  private String read(String text, boolean automatic, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), text.replace('\'', '"'));
    String whole =
        CsvTables.print(CsvTables.open(file, null, automatic, CsvFileScan.CHUNK_BYTES, options));
    assertThat(CsvTables.print(CsvTables.open(file, null, automatic, 3, options))).isEqualTo(whole);
    return whole.substring(whole.indexOf('\n') + 1).replace('"', '\'');
  }

  @Test
  void twoStrayQuotesDoNotJoinTheRowsBetweenThem() throws IOException {
    String text = "n,s,t\n1,'Bob,x\n2,Al,y\n3,disk 5',z\n4,Eve,w\n";
    assertThat(read(text, false, "header", "true"))
        .isEqualTo("1|Bob,x|NULL\n2|Al|y\n3|disk 5'|z\n4|Eve|w");
    assertThat(read(text, true)).isEqualTo("1|'Bob|x\n2|Al|y\n3|disk 5'|z\n4|Eve|w");
    assertThatThrownBy(() -> read(text, false, "mode", "FAILFAST"))
        .hasMessageContainingAll("Line 2 of", "not closed");
    assertThat(read(text, false, "header", "true", "multiLine", "true"))
        .isEqualTo("1|Bob,x\n2,Al,y\n3,disk 5|z\n4|Eve|w");
    assertThat(read("1,'a,x\n2,b,y\n3,c',z\n", false)).isEqualTo("1|a,x\n2|b\n3|c'");
    assertThat(read("1,'a\n2,b'\n", false)).isEqualTo("1|a\n2|b'");
    assertThat(read("1,'a\n2,b'\n", true)).isEqualTo("1|'a\n2|b'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "one\ntwo",
        "one\n\ntwo\n",
        "12 High St\nLondon, UK",
        "12 High St\n3, Mill Lane\n4, Mill Lane",
        "red,green\nblue,black",
        "a,\nb,\nc,",
        "x\nfoo,bar"
      })
  void wellFormedLineBreaksStayInTheirField(String value) throws IOException {
    for (String key : List.of("1", "Ann")) {
      String text = "k,v\n" + key + ",'" + value + "'\n";
      assertThat(read(text, false, "header", "true")).isEqualTo(key + "|" + value);
      assertThat(read(text, true)).isEqualTo(key + "|" + value);
    }
  }

  @Test
  void aQuoteThatIsNeverClosedTakesTheRest() throws IOException {
    assertThat(read("0,a,b\n1,'open,x\n2,b,y\n", false)).isEqualTo("0|a|b\n1|open,x|NULL\n2|b|y");
    assertThat(read("0,a\n1,'open\n2,b\n", false, "multiLine", "true"))
        .isEqualTo("0|a\n1|open\n2,b\n");
  }

  @Test
  void anOptionSaysWhatAnUnescapedQuoteDoes() throws IOException {
    String text = "0,a,b\n1,'a,b'c',z\n";
    String key = "unescapedQuoteHandling";
    assertThat(read(text, false)).endsWith("1|'a,b'c'|z");
    assertThat(read(text, false, key, "STOP_AT_CLOSING_QUOTE")).endsWith("1|a,b'c|z");
    assertThat(read(text, false, key, "BACK_TO_DELIMITER")).endsWith("1|'a|b'c'");
    assertThat(read(text, false, key, "SKIP_VALUE")).endsWith("1|NULL|z");
    assertThatThrownBy(() -> read(text, false, key, "RAISE_ERROR"))
        .hasMessageContainingAll("Line 2 of", key);
  }

  @Test
  void anotherCharacterMayEscapeTheEscape() throws IOException {
    String key = "charToEscapeQuoteEscaping";
    assertThat(read("'a#\\','b\\\\c','d#e'\n", false, key, "#")).isEqualTo("a\\|b\\\\c|d#e");
    Path file = folder.resolve("out.csv");
    CsvTables.write(
        file,
        new StructType().add("s", DataTypes.StringType),
        List.of(List.of("a,\\\"")),
        key,
        "#");
    assertThat(Files.readString(file)).isEqualTo("\"a,#\\\\\"\"\n");
  }
}
