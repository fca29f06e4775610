package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.spi.format.RowFormat;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowFormatTest extends SessionTestBase {
  /** The schema, and then each row, by Java's serialization. */
  public static final class Serialized implements RowFormat {
    private static final long serialVersionUID = 1;

    @Override
    public String name() {
      return "serialized";
    }

    @Override
    public StructType inferSchema(InputStream file, Map<String, String> options)
        throws IOException {
      return StructType.fromDDL(new ObjectInputStream(file).readUTF());
    }

    @Override
    public Reader reader(InputStream file, StructType schema, Map<String, String> options)
        throws IOException {
      ObjectInputStream in = new ObjectInputStream(file);
      in.readUTF();
      return () -> {
        try {
          return (List<?>) in.readObject();
        } catch (ClassNotFoundException e) {
          throw new IOException(e);
        }
      };
    }

    @Override
    public Writer writer(OutputStream file, StructType schema, Map<String, String> options)
        throws IOException {
      ObjectOutputStream out = new ObjectOutputStream(file);
      out.writeUTF(schema.toDDL());
      return new Writer() {
        @Override
        public void write(List<@Nullable Object> row) throws IOException {
          out.writeObject(row);
        }

        @Override
        public void finish() throws IOException {
          out.writeObject(null);
          out.close();
        }
      };
    }
  }

  private static DataFrameReader read() {
    return session.read().format("serialized");
  }

  private static String save(Dataset<Row> rows, Path file) {
    rows.write().format("serialized").option("singleFile", true).save(file.toString());
    return file.toString();
  }

  @Test
  void valuesOfEveryTypeComeBack(@TempDir Path folder) {
    Dataset<Row> rows =
        session.sql(
            """
        SELECT id, true AS b, 1Y AS y, 2S AS s, 3 AS i, 1.5F AS f, 2.5D AS d, 1.25 AS n, 'é' AS t,
          TIME '01:02:03.4' AS clock, DATE '2024-02-29' AS day,
          TIMESTAMP '2024-02-29 01:02:03.4' AS ts, TIMESTAMP_NTZ '1969-02-28 01:02:03.4' AS ntz, INTERVAL '1-2' YEAR TO MONTH AS ym,
          INTERVAL '-1 02' DAY TO HOUR AS dt, map(DATE '2000-01-01', array(named_struct('x', nullif(id, 1)))) AS m
        FROM range(5000)""");
    Dataset<Row> back = read().load(save(rows, folder.resolve("t")));
    assertThat(text(back)).isEqualTo(text(rows));
    assertThat(text(back.select("m").where("id = 2")))
        .isEqualTo(text(rows.select("m").where("id = 2")));
  }

  @Test
  void aFaultNamesTheFileAndTheRow(@TempDir Path folder) throws IOException {
    String path = save(staff(), folder.resolve("t"));
    assertThatThrownBy(() -> text(read().schema("a BIGINT, b STRING, c DOUBLE").load(path)))
        .hasMessageContaining(
            "row 1 of "
                + path
                + ": the format gave the class Integer for BIGINT, which takes Long");
    assertThatThrownBy(() -> text(read().schema("a INT").load(path)))
        .hasMessageContaining("3 values for 1 fields");
    byte[] bytes = Files.readAllBytes(Path.of(path));
    Files.write(Path.of(path), Arrays.copyOf(bytes, bytes.length - 1));
    assertThatThrownBy(() -> text(read().load(path)))
        .hasMessageContaining("row 5 of " + path + ": java.io.EOFException");
    assertFails("INVALID_OPTIONS.UNKNOWN_KEY", () -> read().option("colour", "red").load(path));
  }
}
