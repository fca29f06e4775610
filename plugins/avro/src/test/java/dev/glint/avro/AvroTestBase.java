package dev.glint.avro;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test class a session, and writes files with the Avro library. */
abstract class AvroTestBase {
  static GlintSession session;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    session =
        GlintSession.builder()
            .master("local[2]")
            .config("glint.memory.limit", "128m")
            .config("spark.sql.session.timeZone", "UTC")
            .create();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  /** JSON, written with apostrophes. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  static String record(String fields) {
    return json("{'type':'record','name':'r','fields':[" + fields + "]}");
  }

  static String text(Dataset<Row> rows) {
    return rows.selectExpr("cast(struct(*) AS STRING)").collectAsList().stream()
        .map(row -> row.getString(0))
        .collect(Collectors.joining(" "));
  }

  static void assertFails(String message, Runnable work) {
    assertThatThrownBy(work::run).hasMessageContaining(message);
  }

  static GenericRecord row(Schema schema, @Nullable Object... values) {
    GenericRecord row = new GenericData.Record(schema);
    for (int i = 0; i < values.length; i++) {
      row.put(i, values[i]);
    }
    return row;
  }

  String write(String name, Schema schema, GenericRecord... rows) throws IOException {
    try (DataFileWriter<GenericRecord> out =
        new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      out.setCodec(CodecFactory.deflateCodec(1)).create(schema, folder.resolve(name).toFile());
      for (GenericRecord row : rows) {
        out.append(row);
      }
    }
    return folder.resolve(name).toString();
  }

  static dev.glint.sql.DataFrameReader read() {
    return session.read().format("avro");
  }

  String save(Dataset<Row> rows, String name, String codec) {
    String path = folder.resolve(name).toString();
    rows.write().format("avro").option("singleFile", true).option("compression", codec).save(path);
    return path;
  }
}
