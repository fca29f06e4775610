package dev.glint.session.warehouse.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixtures have every kind of object of format 2. They are never written again. */
class CatalogJsonTest {
  private static String fixture(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/format-2", name));
  }

  private static CatalogJson.Catalog catalog(String json) {
    return CatalogJson.readCatalog(json.getBytes(UTF_8), "catalog.json", path -> 0);
  }

  @Test
  void aCatalogIsWrittenAsItWasRead() throws IOException {
    String json = fixture("catalog.json");
    assertThat(new String(CatalogJson.writeCatalog(catalog(json)), UTF_8))
        .isEqualToNormalizingNewlines(json);
  }

  @Test
  void anEntryIsWrittenAsItWasRead() throws IOException {
    byte[] json = fixture("entry.json").getBytes(UTF_8);
    assertThat(CatalogJson.writeEntry(CatalogJson.readEntry(json, "entry.json")))
        .asString(UTF_8)
        .isEqualTo(fixture("entry.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "\"version\", \"other\", version",
    "\"born\", \"other\", born",
    "\"ansi\", \"other\", ansi",
    "\"sql\", \"other\", sql",
    "\"first\", \"other\", first",
    "\"partition\", \"other\", partition",
    "\"partitionedBy\", \"other\", partitionedBy",
    "'\"tables\" : [', '\"tables\" : [null,', tables",
    "city=a/old, ../old, outside its table",
    "325aa6bd-, ../, UUID",
    "UEFSMQBQQVIx, UEFS, 3 of 9 bytes",
    "Europe/Oslo, Nowhere, Nowhere"
  })
  void aDamagedCatalogIsRefused(String part, String replacement, String reason) throws IOException {
    String json = fixture("catalog.json").replace(part, replacement);
    assertThatThrownBy(() -> catalog(json))
        .hasMessageContainingAll("catalog.json", "damaged", reason);
  }
}
