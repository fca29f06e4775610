package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrefixPruningTest {
  @Test
  void aPrefixSkipsOnlyTheFilesThatCannotHaveIt(@TempDir Path folder) throws Exception {
    GlintSession session = GlintSession.builder().master("local[2]").getOrCreate();
    try {
      List<String> starts = List.of("AB", "ab", "abé", "ab~", "ac", "a%", "é", "zz");
      for (String start : starts) {
        session
            .sql("SELECT '%s' || id AS name FROM range(0, 100, 1, 1)".formatted(start))
            .write()
            .parquet(folder.resolve("t" + starts.indexOf(start)).toString());
      }
      Path damaged;
      try (var files = Files.list(folder.resolve("t7"))) {
        damaged = files.filter(file -> file.toString().endsWith(".parquet")).findAny().get();
      }
      Dataset<Row> all = session.read().parquet(folder + "/t*");
      assertThat(all.where("name COLLATE UTF8_LCASE LIKE 'ab%'").count()).isEqualTo(400);
      assertThat(all.where("name ILIKE 'ab%'").count()).isEqualTo(400);
      assertThat(all.where("name NOT LIKE 'ab%'").count()).isEqualTo(500);
      assertThat(all.where("name LIKE 'é%'").count()).isEqualTo(100);
      assertThat(all.where("startswith(name, 'a%')").count()).isEqualTo(100);

      byte[] bytes = Files.readAllBytes(damaged);
      Arrays.fill(bytes, 4, 40, (byte) -1);
      Files.write(damaged, bytes);
      Dataset<Row> rest = session.read().parquet(folder + "/t*");
      assertThatThrownBy(() -> rest.where("name LIKE '%b%'").count()).hasMessageContaining("t7");
      assertThat(rest.where("name LIKE 'ab%'").count()).isEqualTo(300);
      assertThat(rest.where("name LIKE 'a_1'").count()).isEqualTo(3);
      assertThat(rest.where("startswith(name, 'abé') OR name LIKE 'ab~%'").count()).isEqualTo(200);
    } finally {
      session.stop();
    }
  }
}
