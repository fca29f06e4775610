package dev.glint.formats.parquet;

import dev.glint.formats.testing.Mutations;
import dev.glint.formats.testing.RandomData;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class MutationFuzzTest {
  @TempDir Path folder;

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void mutatedFilesGiveRowsOrAClearError() throws IOException, SQLException {
    Mutations.check(originals(), folder.resolve("mutated.parquet"), "verifyChecksums", "false");
  }

  /** Glint's files of random schemas, and DuckDB's in the encodings that Glint does not write. */
  private List<byte[]> originals() throws IOException, SQLException {
    List<byte[]> files = new ArrayList<>();
    Path path = folder.resolve("original.parquet");
    for (int i = 0; i < 24; i++) {
      RandomData data = new RandomData(Mutations.SEED * 100 + i);
      StructType schema = data.struct(i % 3);
      files.add(
          Files.readAllBytes(
              Tables.write(path, schema, data.rows(schema, 200), data.writeOptions())));
    }
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      for (String codec : List.of("uncompressed", "uncompressed", "snappy", "brotli")) {
        for (String values :
            List.of(
                "i * i * i, nullif(i, 9)::INT",
                "i / 3, 'text ' || i",
                "i::UINT64, md5(i::TEXT)::UUID, [{a: i}]")) {
          statement.execute(
              "COPY (SELECT %s FROM range(200) t(i)) TO '%s' (PARQUET_VERSION V2, COMPRESSION %s)"
                  .formatted(values, path, codec));
          files.add(Files.readAllBytes(path));
        }
      }
    }
    return files;
  }
}
