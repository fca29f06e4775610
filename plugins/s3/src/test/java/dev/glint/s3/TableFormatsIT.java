package dev.glint.s3;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Delta Lake and Iceberg on a real server, with bin/glint and the finished jars. */
@Tag("servers")
class TableFormatsIT {
  @Test
  void tablesAreMadeChangedAndRead(@TempDir Path folder) throws Exception {
    try (SeaweedServer server = new SeaweedServer()) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "../../bin/glint",
                  "sql",
                  "--warehouse=:memory:",
                  "--format=json",
                  "--define=root=s3a://lake/tables",
                  "-f",
                  "../src/test/table-formats.sql"));
      server
          .settings()
          .forEach((key, value) -> command.add("--conf=spark.hadoop." + key + "=" + value));
      Path output = folder.resolve("output");
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
      builder.environment().putAll(Map.of("GLINT_CACHE", "", "AWS_EC2_METADATA_DISABLED", "true"));
      Process process = builder.start();
      try {
        assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the script ends").isTrue();
      } finally {
        process.destroyForcibly();
      }
      assertThat(Files.readString(output).strip()).endsWith(":1491}");
    }
  }
}
