package dev.glint.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class XmlFilesTest {
  private static final String AWKWARD =
      """
      <?xml version="1.0"?>
      <!DOCTYPE all [ <!-- it's --> <!ENTITY e "<r>9</r>"> ]>
      <all><!-- <r><a>8</a></r> --><rr><a>7</a></rr>
        <r id="a>b"><a>1</a><b><![CDATA[</r>]]></b></r>
        <group><r
          id='c'><a>2</a><r><a>3</a></r></r></group>
        <r/>
      </all>
      """;

  private static GlintSession session;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    session = GlintSession.builder().master("local[2]").create();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  private String file(byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "f", ".xml"), bytes).toString();
  }

  private String file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  private static DataFrameReader read() {
    return session.read().option("rowTag", "r");
  }

  private static String text(Dataset<Row> rows) {
    return rows.selectExpr("string(struct(*))").collectAsList().stream()
        .map(row -> row.getString(0))
        .collect(Collectors.joining(" "));
  }

  @Test
  void findsRowsAtAnyDepthButNotInCommentsOrInOtherRows() throws IOException {
    Dataset<Row> rows = read().xml(file(AWKWARD));
    assertThat(rows.schema().sql())
        .isEqualTo("STRUCT<_id: STRING, a: BIGINT, b: STRING, r: STRUCT<a: BIGINT>>");
    assertThat(text(rows))
        .isEqualTo("{a>b, 1, </r>, null} {c, 2, null, {3}} {null, null, null, null}");
    assertThat(rows.count()).isEqualTo(3);
  }

  @Test
  void writesADocument() throws IOException {
    Path path = folder.resolve("one.xml");
    session
        .sql("SELECT 1 AS _id, 'é' AS a")
        .write()
        .option("singleFile", true)
        .option("rowTag", "r")
        .option("rootTag", "all v='1'")
        .xml(path.toString());
    assertThat(path)
        .content(UTF_8)
        .isEqualTo(
            """
            <?xml version="1.0" encoding="UTF-8" standalone="yes"?>
            <all v='1'>
                <r id="1">
                    <a>é</a>
                </r>
            </all>
            """);
  }

  @Test
  void readsBackLargeCompressedFiles() {
    Dataset<Row> rows =
        session.sql(
            "SELECT id AS _id, array(id, 1) AS a, named_struct('_VALUE', id / 2, '_u', 'x<') AS s,"
                + " 'é&' || id AS t FROM range(0, 20000, 1, 2)");
    String path = folder.resolve("many").toString();
    rows.write()
        .option("rowTag", "r")
        .option("compression", "gzip")
        .option("encoding", "ISO-8859-1")
        .xml(path);
    Dataset<Row> back = read().xml(path);
    assertThat(back.count()).isEqualTo(20000);
    assertThat(back.exceptAll(rows).count()).isZero();
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void readsOnWhereTheBufferEndsBetweenRows() throws IOException {
    String path = file("<all><r><a>1</a></r>" + " ".repeat(1 << 20) + "<r><a>2</a></r></all>");
    assertThat(text(read().xml(path))).isEqualTo("{1} {2}");
  }

  @Test
  void splitsALargeFileOnlyAtRows() throws IOException {
    // Tasks start every four megabytes: in a comment, in a row, and between rows.
    String decoy = "<r><a>0</a></r>" + " ".repeat(1000);
    String filler = decoy.repeat((4 << 20) / decoy.length());
    StringBuilder text = new StringBuilder("<all><r><a>1</a></r>" + " ".repeat(5000));
    text.append("<!--" + filler + "--><group><r><a>2</a>" + filler + "</r>");
    for (int row = 3; row <= 9000; row++) {
      text.append("<r><a>" + row + "</a></r>" + " ".repeat(1000));
    }
    text.append("<r><b>x</b></r></group>");
    String figures = "struct(count(*), sum(a), max(b))";
    Dataset<Row> rows = read().xml(file(text + "</all>"));
    assertThat(rows.schema().sql())
        .isEqualTo("STRUCT<a: BIGINT, b: STRING, r: ARRAY<STRUCT<a: BIGINT>>>");
    assertThat(rows.rdd().getNumPartitions()).isGreaterThan(1);
    assertThat(text(rows.selectExpr(figures))).isEqualTo("{{9001, 40504500, x}}");
    Dataset<Row> cutShort = read().schema("a INT, b STRING").xml(file(text.toString()));
    assertThat(text(cutShort.selectExpr(figures))).isEqualTo("{{9002, 40504500, x}}");
  }

  @Test
  void takesTheEncodingFromTheMarkTheOptionOrTheDeclaration() throws IOException {
    String row = "<r><a>é</a></r>";
    String declared = "<?xml version='1.0' encoding='ISO-8859-1'?>" + row;
    String latin = file(row.getBytes(ISO_8859_1));
    assertThat(text(read().xml(file(row.getBytes(UTF_16))))).isEqualTo("{é}");
    assertThat(text(read().xml(file(declared.getBytes(ISO_8859_1))))).isEqualTo("{é}");
    assertThat(text(read().option("encoding", "latin1").xml(latin))).isEqualTo("{é}");
    assertThatThrownBy(() -> read().xml(latin)).hasMessageContaining("UTF-8");
  }

  @Test
  void followsTheModeOnMalformedRecords() throws IOException {
    String path = file("<all>\n<r><a>1</a></r>\n<r><a>1 < 2</a></r>\n<r><a>3</a></r>\n");
    assertThat(text(read().xml(path)))
        .isEqualTo("{null, 1} {<r><a>1 < 2</a></r>, null} {null, 3} {, null}");
    assertThat(text(read().option("mode", "DROPMALFORMED").xml(path))).isEqualTo("{1} {3}");
    assertThatThrownBy(() -> read().option("mode", "FAILFAST").xml(path))
        .hasMessageContaining("ine 3");
    assertThatThrownBy(
            () ->
                read().option("mode", "FAILFAST").schema("a INT").xml(file("a,b")).collectAsList())
        .hasMessageContaining("is not XML");
    assertThatThrownBy(() -> session.read().xml(path)).hasMessageContaining("XML_ROW_TAG_MISSING");
  }

  @Test
  void readsNoOtherFile() throws IOException {
    String entity =
        "<!DOCTYPE r [<!ENTITY e SYSTEM '"
            + Path.of(file("hidden")).toUri()
            + "'>]><r><a>&e;</a></r>";
    assertThat(text(read().schema("a STRING").xml(file(entity)))).isEqualTo("{null}");
    Dataset<String> strings = session.createDataset(List.of(entity), Encoders.STRING());
    assertThat(text(read().schema("a STRING").xml(strings))).isEqualTo("{null}");
  }

  @Test
  void readsStringsVariantsAndTables() throws IOException {
    List<String> records = List.of("<p><a>1</a></p>", "<q><a>2.5</a></q>");
    assertThat(text(session.read().xml(session.createDataset(records, Encoders.STRING()))))
        .isEqualTo("{1.0} {2.5}");
    String path = file("<r k='1'><a>x</a></r>");
    assertThat(text(read().option("singleVariantColumn", "v").xml(path).selectExpr("to_json(v)")))
        .isEqualTo("{{\"_k\":1,\"a\":\"x\"}}");
    session.sql("CREATE TEMPORARY VIEW x USING xml OPTIONS (rowTag 'r', path '" + path + "')");
    assertThat(text(session.sql("SELECT a FROM x"))).isEqualTo("{x}");
  }

  @Test
  void readsDamagedFilesWithoutFailing() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      byte[] bytes = AWKWARD.getBytes(UTF_8);
      bytes[random.nextInt(bytes.length)] = (byte) "<>/&\"'![]-?x".charAt(random.nextInt(12));
      file(
          java.util.Arrays.copyOf(
              bytes, bytes.length - random.nextInt(2) * random.nextInt(bytes.length)));
    }
    assertThat(
            read()
                .option("mode", "DROPMALFORMED")
                .xml(folder.toString())
                .where("string(a) = '1'")
                .collectAsList())
        .hasSizeBetween(30, 100);
  }

  @Test
  void theExtensionNamesTheFormat() throws IOException {
    String from = "FROM '" + file("<all><r><a>1</a></r></all>") + "'";
    assertThat(session.sql(from + " WITH (rowTag = 'r')").first().getLong(0)).isEqualTo(1);
    SessionTestBase.assertFails("XML_ROW_TAG_MISSING", () -> session.sql(from));
  }
}
