package dev.glint.formats.parquet;

import static dev.glint.formats.parquet.RawFile.bytes;
import static dev.glint.formats.parquet.RawFile.ints;
import static dev.glint.formats.parquet.RawFile.levels;
import static dev.glint.formats.testing.Tables.row;
import static org.apache.parquet.format.FieldRepetitionType.OPTIONAL;
import static org.apache.parquet.format.FieldRepetitionType.REPEATED;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.scan.Source;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.FooterCache;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that are damaged, too large, or changed under a scan. */
class DamageTest {
  private static final SchemaElement INT = RawFile.leaf("x", REQUIRED, Type.INT32);

  @TempDir Path folder;

  @AfterEach
  void nothingLeaks() {
    assertThat(ArrowMemory.allocatedBytes()).isZero();
  }

  @Test
  void otherFilesAreNamedAsSuch() throws IOException {
    Path text = Files.writeString(folder.resolve("a.parquet"), "name,age\nAda,36\n");
    assertThatThrownBy(() -> Tables.open(text))
        .hasMessageContainingAll("CANNOT_READ_FILE_FOOTER", "a.parquet");
    Files.writeString(text, "PARE........PARE");
    assertThatThrownBy(() -> Tables.open(text)).hasMessageContaining("encrypted");
    Files.writeString(text, "PAR1........PAR1");
    assertThatThrownBy(() -> Tables.open(text)).hasMessageContaining("longer than the file");
    assertThatThrownBy(() -> Tables.open(folder.resolve("none")))
        .hasMessageContaining("PATH_NOT_FOUND");
  }

  @Test
  void wrongChecksumNamesFileColumnAndPage() throws IOException {
    Path file =
        new RawFile(1, INT).column().page(1, page -> page.setCrc(1), ints(7)).writeIn(folder);
    assertThatThrownBy(() -> Tables.read(Tables.open(file)))
        .hasMessageContainingAll("page at byte 4", "`x`", "raw.parquet", "checksum");
    assertThat(Tables.read(Tables.open(file, "verifyChecksums", "false"))).containsExactly(row(7));
  }

  @Test
  void pageWithoutAWantedRowIsNeverLoaded() throws IOException {
    RawFile file =
        new RawFile(2, INT).column().page(1, page -> page.setCrc(1), ints(7)).page(1, ints(8));
    Source source = Tables.open(file.writeIn(folder));
    assertThat(Tables.read(source, Tables.request(source, 10), row -> row == 1))
        .containsExactly(row(8));
  }

  @Test
  void lengthsAndIndicesAreChecked() throws IOException {
    assertRefused(new RawFile(2, INT).column().page(2, ints(7)), "past the end of the page");
    assertRefused(
        new RawFile(1, RawFile.leaf("x", REQUIRED, Type.BYTE_ARRAY)).column().page(1, ints(-4, 0)),
        "past the end of the page");
    assertRefused(
        new RawFile(1, INT)
            .column()
            .page(
                1,
                page -> page.data_page_header.setEncoding(Encoding.RLE_DICTIONARY),
                bytes(1, 2, 1)),
        "past the end of the dictionary");
    assertRefused(
        new RawFile(1, INT)
            .column(CompressionCodec.SNAPPY)
            .page(1, page -> page.setUncompressed_page_size(4), bytes(4, 1, 9)),
        "Snappy data is damaged");
  }

  @Test
  void columnsOfOneListMustAgree() throws IOException {
    RawFile file =
        new RawFile(
            1, RawFile.group("g", REPEATED, 2), INT, RawFile.leaf("y", REQUIRED, Type.INT32));
    file.column().page(2, levels(0, 1), levels(1, 1), ints(1, 2));
    file.column().page(1, levels(0), levels(1), ints(1));
    assertRefused(file, "contradict");
  }

  @Test
  void claimsPastTheLimitsAreRefused() throws IOException {
    assertRefused(
        new RawFile(1, INT)
            .column()
            .page(1, page -> page.setUncompressed_page_size(Integer.MAX_VALUE), ints(7)),
        "past the limit of 1610612736");
    SchemaElement[] deep = new SchemaElement[10_000];
    Arrays.fill(deep, RawFile.group("g", OPTIONAL, 1));
    assertRefused(new RawFile(0, deep), "past the limit of 250");
  }

  @Test
  void fileThatVanishesOrChangesIsReported() throws IOException {
    Path file = numbers(10);
    Source source = Tables.open(file);
    numbers(20);
    assertThatThrownBy(() -> Tables.read(source)).hasMessageContainingAll("t.parquet", "changed");
    Files.delete(file);
    assertThatThrownBy(() -> Tables.read(source))
        .hasMessageContainingAll("FILE_NOT_EXIST", "t.parquet");
  }

  @Test
  void fileCutShortDuringAScanIsReported() {
    Path file = numbers(50_000);
    Source source = Tables.open(file);
    IntPredicate cutting = row -> row != 2000 || numbers(1).equals(file);
    assertThatThrownBy(() -> Tables.read(source, Tables.request(source, 1000), cutting))
        .hasMessageContainingAll("t.parquet", "changed");
  }

  @Test
  void cachedFooterFollowsTheFile() throws IOException {
    Path file = Files.setLastModifiedTime(numbers(10), FileTime.fromMillis(1000));
    assertThat(FooterCache.of(DataFile.of(file.toString())))
        .isSameAs(FooterCache.of(DataFile.of(file.toString())));
    Files.setLastModifiedTime(numbers(20), FileTime.fromMillis(1000));
    assertThat(Tables.read(Tables.open(file))).hasSize(20);
  }

  private Path numbers(int count) {
    StructType schema = Tables.schema("i", DataTypes.IntegerType);
    return Tables.write(folder.resolve("t.parquet"), schema, Tables.rows(count, i -> row(i)));
  }

  private void assertRefused(RawFile file, String reason) throws IOException {
    Path path = file.writeIn(folder);
    assertThatThrownBy(() -> Tables.read(Tables.open(path)))
        .isInstanceOf(SqlError.class)
        .hasMessageContainingAll("raw.parquet", reason);
  }
}
