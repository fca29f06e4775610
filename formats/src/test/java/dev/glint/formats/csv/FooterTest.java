package dev.glint.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Totals and notes under a table. In these texts, a slash ends a line. */
class FooterTest {
  private static final String BODY = "id,city,amount/1,Oslo,10/2,Lima,20/";
  private static final String TABLE = "struct<id:int,city:string,amount:int>/1|Oslo|10/2|Lima|20";

  @TempDir Path folder;

  private String read(String text, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), text.replace('/', '\n'));
    String whole =
        CsvTables.print(CsvTables.open(file, null, true, CsvFileScan.CHUNK_BYTES, options));
    assertThat(CsvTables.print(CsvTables.open(file, null, true, 5, options))).isEqualTo(whole);
    return whole.replace('\n', '/');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,,30",
        ",Grand Total,30/",
        "/TOTAL:,,\"$30.00\"//",
        "Summe,2,30",
        "Total sales,,30",
        "Total,,30/Average,,15",
        "Total,,30//Printed on Monday/By the office",
        "Total,,30/Printed,Monday",
        "/Source: the ledger,,",
        "(2 rows)"
      })
  void aFooterIsLeftOut(String footer) throws IOException {
    assertThat(read(BODY + footer)).isEqualTo(TABLE);
  }

  @Test
  void sumsAreTestedInTheFilesOwnSpellingAndRounding() throws IOException {
    assertThat(read("k;v/a;1.000,33/b;0,33/c;0,33/Gesamt;1.001,00"))
        .isEqualTo("struct<k:string,v:double>/a|1000.33/b|0.33/c|0.33");
    assertThat(read("k,n,price/a,1,4/b,NA,5/c,2,6/Total,3,5.2")).endsWith("/c|2|6");
    assertThat(read("item,n/tea,1/Total,1")).endsWith(">/tea|1");
  }

  @Test
  void aTotalMayStandAboveItsRows() throws IOException {
    assertThat(read("id,city,amount/Total,,30/1,Oslo,10/2,Lima,20")).isEqualTo(TABLE);
    assertThat(read("id,city,amount/,Grand Total,30/1,Oslo,10/2,Lima,20//Source: the ledger"))
        .isEqualTo(TABLE);
    assertThat(read("k,n/Total,20" + "/a,1".repeat(20)))
        .isEqualTo("struct<k:string,n:int>" + "/a|1".repeat(20));
    assertThat(read("k,n/Total,3/a,1/b,2/Total,3")).endsWith(">/a|1/b|2");
    assertThat(read("firm,n/Total,20/Shell,10/BP,5")).endsWith(">/Total|20/Shell|10/BP|5");
    assertThat(read("k,n/Total,3/a,1/b,2", "skipFooter", "0")).endsWith(">/Total|3/a|1/b|2");
  }

  @Test
  void subtotalsGoWithTheTotal() throws IOException {
    assertThat(
            read(
                "city,item,n/Oslo,a,1/Oslo,b,2/Oslo Total,,3/Lima,a,5/Lima Total,,5/Grand Total,,8"))
        .endsWith(">/Oslo|a|1/Oslo|b|2/Lima|a|5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total,,31", ",Total,15", ",,30", "3,Total,30"})
  void aDoubtfulRowIsAnErrorThatShowsTheRemedy(String footer) throws IOException {
    assertThatThrownBy(() -> read(BODY + footer))
        .hasMessageContainingAll("line 4", "t.csv' WITH (skipFooter = 1)", "skipFooter = 0");
    assertThat(read(BODY + footer, "skipFooter", "1")).isEqualTo(TABLE);
    assertThat(read(BODY + footer, "skipFooter", "0").split("/", -1)).hasSize(4);
  }

  @Test
  void rowsAfterATotalAreInDoubt() {
    assertThatThrownBy(() -> read("k,v/a,10/b,20/Total,30/VAT,6"))
        .hasMessageContaining("skipFooter = 2");
  }

  @Test
  void namesakesAreData() throws IOException {
    assertThat(read(BODY + "3,Total,7")).endsWith("/3|Total|7");
    assertThat(read("film,year/Alien,1979/Heat,1995/Total Recall,1990"))
        .endsWith("/Total Recall|1990");
    assertThat(read("firm,n/Shell,10/Total,20/BP,5")).endsWith("/Total|20/BP|5");
    assertThat(read("name,age,town/Al,20,x/Bo,30,y/Max,25,")).endsWith("/Max|25|NULL");
    assertThat(read("name,age/Al,20/Bo Li,")).endsWith("/Bo Li|NULL");
  }
}
