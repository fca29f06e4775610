package dev.glint.avro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;

class AvroFilesTest extends AvroTestBase {
  private static final String EVERY_TYPE =
      """
      SELECT id, id %% 2 = 0 AS b, int(id) AS i, float(id / 4) AS f, id / 7 AS d, CAST(-id / 8 AS DECIMAL(9, 3)) AS small,
        CAST(id * -1234567890123456789.0123 AS DECIMAL(38, 4)) AS large, if(id %% 3 = 0, NULL, 'é' || id) AS s, unhex(hex(id)) AS bin,
        date_add(DATE '1000-01-01', int(id)) AS day, timestamp_micros(id * 999999 - 5000000) AS ts, CAST(timestamp_micros(id) AS TIMESTAMP_NTZ) AS n, time_from_micros(id * 999) AS clock, time_from_seconds(pmod(id, 86400))::TIME(0) AS coarsetz,
        make_ym_interval(1, int(id)) AS ym, make_dt_interval(1, 2, 3, id) AS dt, NULL AS nothing, array(id, NULL) AS a, map('k', array(string(id))) AS m,
        if(id %% 5 = 0, NULL, named_struct('x', id, 'y', array(named_struct('z', 1.5)))) AS st
      FROM range(%d)""";

  private static Dataset<Row> everyType(int rows) {
    return session.sql(EVERY_TYPE.formatted(rows));
  }

  @Test
  void everyTypeSurvivesEveryCodec() {
    Dataset<Row> rows = everyType(1500);
    String expected = text(rows);
    for (String codec : List.of("uncompressed", "deflate", "snappy", "zstandard", "bzip2", "xz")) {
      Dataset<Row> back = session.sql("FROM '" + save(rows, codec + ".avro", codec) + "'");
      assertThat(back.schema().catalogString()).isEqualTo(rows.schema().catalogString());
      assertThat(text(back)).as(codec).isEqualTo(expected);
    }
  }

  @Test
  void theAvroLibraryReadsWhatIsWritten() throws IOException {
    String path =
        save(
            session.sql("SELECT 1 AS a, array('x', NULL) AS b, map('k', 2.5D) AS c, -1.28 AS d"),
            "t.avro",
            "deflate");
    try (DataFileReader<GenericRecord> in =
        new DataFileReader<>(new java.io.File(path), new GenericDatumReader<>())) {
      assertThat(in.next())
          .hasToString(json("{'a': 1, 'b': ['x', null], 'c': {'k': 2.5}, 'd': [-1, -128]}"));
      assertThat(in.getSchema().getField("d").schema().getFullName())
          .isEqualTo("topLevelRecord.d.fixed");
    }
  }

  @Test
  void aLargeFileIsSplitAndEachRowIsReadOnce() {
    Dataset<Row> back =
        read()
            .load(
                save(
                    session.sql("SELECT id, md5(string(id)) AS s FROM range(60000)"),
                    "t.avro",
                    "uncompressed"));
    assertThat(text(back.selectExpr("count(*)", "count(DISTINCT id)", "sum(id)")))
        .isEqualTo("{60000, 60000, 1799970000}");
    assertThat(back.selectExpr("spark_partition_id()").distinct().count()).isGreaterThan(1);
  }

  @Test
  void fieldsThatAreNotWantedAreSteppedOver() {
    Dataset<Row> back = read().load(save(everyType(50), "t.avro", "snappy"));
    for (String column : back.columns()) {
      assertThat(text(back.select(column))).isEqualTo(text(everyType(50).select(column)));
    }
  }

  @Test
  void unionsMapAsInSpark() throws IOException {
    Schema schema =
        AvroSchemas.parse(
            record(
                "{'name':'n','type':['int','long','null']},{'name':'f','type':['float','double']},{'name':'u','type':['null','int','string']}"));
    String path =
        write(
            "t.avro",
            schema,
            row(schema, 1, 1.5f, 7),
            row(schema, 5_000_000_000L, 2.5, "x"),
            row(schema, null, 0.0, null));
    Dataset<Row> rows = read().load(path);
    assertThat(rows.schema().catalogString())
        .isEqualTo("struct<n:bigint,f:double,u:struct<member0:int,member1:string>>");
    assertThat(text(rows))
        .isEqualTo("{1, 1.5, {7, null}} {5000000000, 2.5, {null, x}} {null, 0.0, null}");
    assertThat(
            read()
                .option("enableStableIdentifiersForUnionType", true)
                .load(path)
                .select("u.*")
                .columns())
        .containsExactly("member_int", "member_string");

    String copy = folder.resolve("copy").toString();
    rows.write().format("avro").option("avroSchema", schema.toString()).save(copy);
    assertThat(text(read().load(copy))).isEqualTo(text(rows));
  }

  @Test
  void anExpectedSchemaResolvesByAvrosRules() throws IOException {
    Schema schema =
        AvroSchemas.parse(
            record(
                "{'name':'old','type':'int'},{'name':'gone','type':'string'},{'name':'e','type':{'type':'enum','name':'e','symbols':['A','B']}}"));
    String path =
        write(
            "t.avro",
            schema,
            row(schema, 3, "x", new GenericData.EnumSymbol(schema.getField("e").schema(), "B")));
    String expected =
        record(
            "{'name':'e','type':{'type':'enum','name':'e','symbols':['Z','A'],'default':'Z'}},{'name':'n','aliases':['old'],'type':['null','double']},"
                + "{'name':'added','type':{'type':'array','items':'string'},'default':['d']}");
    assertThat(text(read().option("avroSchema", expected).load(path))).isEqualTo("{Z, 3.0, [d]}");
    Path file = Files.writeString(folder.resolve("r.avsc"), expected);
    assertThat(text(read().option("avroSchemaUrl", file.toString()).load(path)))
        .isEqualTo("{Z, 3.0, [d]}");
    assertFails(
        "`added`, which has no default",
        () ->
            text(read().option("avroSchema", record("{'name':'added','type':'int'}")).load(path)));
  }

  @Test
  void eachFileIsMatchedToTheTablesSchema() throws IOException {
    Schema first = AvroSchemas.parse(record("{'name':'a','type':'int'}"));
    Schema second =
        AvroSchemas.parse(record("{'name':'B','type':'string'},{'name':'A','type':'long'}"));
    write("1.avro", first, row(first, 1));
    String path = write("2.avro", second, row(second, "x", 2L));
    assertThat(text(read().schema("a BIGINT, b STRING").load(folder.toString()).orderBy("a")))
        .isEqualTo("{1, null} {2, x}");
    assertThat(text(read().schema("p STRING").option("positionalFieldMatching", true).load(path)))
        .isEqualTo("{x}");
    assertFails(
        "In " + path + ", the field `a` has the Avro type long, which cannot be read as INT",
        () -> text(read().schema("a INT").load(path)));
  }

  @Test
  void recursionIsFollowedToAGivenDepth() throws IOException {
    Schema schema =
        AvroSchemas.parse(record("{'name':'next','type':['null','r']},{'name':'v','type':'int'}"));
    String path = write("t.avro", schema, row(schema, row(schema, row(schema, null, 3), 2), 1));
    assertFails("recursiveFieldMaxDepth", () -> read().load(path));
    assertThat(text(read().option("recursiveFieldMaxDepth", 2).load(path))).isEqualTo("{{2}, 1}");
  }

  @Test
  void oldDatesKeepTheirCalendar() throws IOException {
    Schema schema =
        AvroSchemas.parse(record("{'name':'d','type':{'type':'int','logicalType':'date'}}"));
    String path = write("t.avro", schema, row(schema, -354_280));
    assertThat(text(read().load(path))).isEqualTo("{1000-01-06}");
    assertThat(text(read().option("datetimeRebaseMode", "LEGACY").load(path)))
        .isEqualTo("{1000-01-01}");
    assertFails(
        "calendar matters",
        () -> text(read().option("datetimeRebaseMode", "EXCEPTION").load(path)));

    GlintSession legacy = session.newSession();
    legacy.conf().set("spark.sql.avro.datetimeRebaseModeInWrite", "LEGACY");
    String old =
        save(
            legacy.sql("SELECT DATE '1000-01-01' AS d, TIMESTAMP '1000-01-01 01:02:03' AS t"),
            "old.avro",
            "snappy");
    assertThat(text(read().load(old))).isEqualTo("{1000-01-01, 1000-01-01 01:02:03}");
    assertThat(text(read().schema("d INT").load(old))).isEqualTo("{-354280}");
  }

  @Test
  void aTableOfAvroKeepsItsNarrowTypes() {
    session.sql(
        "CREATE TABLE t (a TINYINT, c CHAR(3), k INT) USING avro PARTITIONED BY (k) LOCATION '"
            + folder
            + "'");
    session.sql("INSERT INTO t VALUES (-1, 'x', 7)");
    assertThat(text(session.table("t"))).isEqualTo("{-1, x  , 7}");
    session.sql("DROP TABLE t");
  }

  @Test
  void whatAvroCannotHoldIsRefused() {
    assertFails(
        "end at microseconds",
        () -> save(session.sql("SELECT TIME '01:02:03.123456789' AS t"), "a", "snappy"));
    assertFails(
        "cannot hold the column `m`",
        () -> save(session.sql("SELECT map(1, 2) AS m"), "a", "snappy"));
    assertFails(
        "Illegal character in: a b", () -> save(session.sql("SELECT 1 AS `a b`"), "a", "snappy"));
    assertFails(
        "AVRO_CANNOT_WRITE_NULL_FIELD",
        () ->
            session
                .sql("SELECT int(NULL) AS a")
                .write()
                .format("avro")
                .option("avroSchema", record("{'name':'a','type':'int'}"))
                .save(folder.resolve("b").toString()));
  }

  @Test
  void aDamagedFileGivesRowsOrAnErrorThatNamesIt() throws IOException {
    Random random = new Random(19);
    int failures = 0;
    for (String codec : List.of("uncompressed", "uncompressed", "snappy", "zstandard", "deflate")) {
      Path original = Path.of(save(everyType(100), "sound.avro", codec));
      byte[] sound = Files.readAllBytes(original);
      Files.delete(original);
      for (int round = 0; round < Integer.getInteger("fuzz.rounds", 40); round++) {
        byte[] bytes =
            round % 8 == 0
                ? Arrays.copyOf(sound, 1 + random.nextInt(sound.length - 1))
                : sound.clone();
        for (int i = round % 8 == 0 ? 0 : 1 + random.nextInt(3); i > 0; i--) {
          int at = random.nextInt(bytes.length - 5);
          Arrays.fill(bytes, at, at + 1 + random.nextInt(2) * 4, (byte) random.nextInt(256));
        }
        Path damaged = Files.write(folder.resolve(codec + round + ".avro"), bytes);
        try {
          assertThat(read().load(damaged.toString()).collectAsList()).hasSizeLessThanOrEqualTo(100);
        } catch (RuntimeException e) {
          assertThat(e)
              .hasMessageContaining(damaged.toString())
              .hasMessageNotContaining("INTERNAL_ERROR");
          failures++;
        }
      }
    }
    assertThat(failures).isGreaterThan(100);
  }
}
