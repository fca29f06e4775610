package dev.glint.formats.parquet;

import static dev.glint.formats.parquet.RawFile.bytes;
import static dev.glint.formats.parquet.RawFile.group;
import static dev.glint.formats.parquet.RawFile.ints;
import static dev.glint.formats.parquet.RawFile.leaf;
import static dev.glint.formats.parquet.RawFile.levels;
import static dev.glint.formats.testing.Tables.row;
import static org.apache.parquet.format.FieldRepetitionType.OPTIONAL;
import static org.apache.parquet.format.FieldRepetitionType.REPEATED;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.MapValue;
import dev.glint.types.Micros;
import io.airlift.compress.hadoop.HadoopStreams;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.lzo.LzoHadoopStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Float16Type;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts, encodings and calendars that neither Glint nor DuckDB writes. */
class OtherWritersTest {
  private static final SchemaElement LIST =
      group("a", OPTIONAL, 1).setConverted_type(ConvertedType.LIST);
  private static final SchemaElement INT = leaf("x", REQUIRED, Type.INT32);

  @TempDir Path folder;

  @Test
  void twoLevelListMayGoOnInTheNextPage() throws IOException {
    RawFile file = new RawFile(4, LIST, leaf("array", REPEATED, Type.INT32)).column();
    file.page(3, levels(0, 0, 0), levels(0, 1, 2), ints(1));
    file.page(3, levels(1, 1, 0), levels(2, 2, 2), ints(2, 3, 4));
    assertColumn(file, "array<int>", null, List.of(), List.of(1, 2, 3), List.of(4));
    Source source = Tables.open(file.writeIn(folder));
    assertThat(Tables.read(source, Tables.request(source, 1), row -> row == 3))
        .containsExactly(row(List.of(4)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"array", "a_tuple"})
  void repeatedGroupOfAnOldNameIsTheElement(String name) throws IOException {
    RawFile file = new RawFile(1, LIST, group(name, REPEATED, 1), INT).column();
    file.page(2, levels(0, 1), levels(2, 2), ints(1, 2));
    assertColumn(file, "array<struct<x:int>>", List.of(List.of(1), List.of(2)));
  }

  @Test
  void repeatedGroupWhoseOneFieldIsRepeatedIsTheElement() throws IOException {
    RawFile file =
        new RawFile(1, LIST, group("list", REPEATED, 1), leaf("x", REPEATED, Type.INT32)).column();
    file.page(3, levels(0, 2, 1), levels(3, 3, 2), ints(1, 2));
    assertColumn(file, "array<struct<x:array<int>>>", row(row(row(1, 2)), row(List.of())));
  }

  @Test
  void zstandardMayHaveALargeWindowAndSkippableFrames() throws IOException {
    byte[] skippable = ints(0x184D2A50, 0);
    // A window of 128 MB, and then the last block: four bytes, stored as they are.
    byte[] frame = bytes(0x28, 0xB5, 0x2F, 0xFD, 0, 17 << 3, 4 << 3 | 1, 0, 0, 7, 0, 0, 0);
    RawFile file = new RawFile(1, INT).column(CompressionCodec.ZSTD);
    file.page(1, page -> page.setUncompressed_page_size(4), skippable, frame);
    assertColumn(file, "int", 7);
  }

  @Test
  void bareRepeatedFieldIsAList() throws IOException {
    RawFile file = new RawFile(2, leaf("a", REPEATED, Type.INT32)).column();
    file.page(3, levels(0, 0, 1), levels(0, 1, 1), ints(5, 6));
    assertColumn(file, "array<int>", List.of(), List.of(5, 6));
  }

  @Test
  void mapMayBeMarkedAsItsEntriesAndHaveOptionalKeys() throws IOException {
    SchemaElement map = group("m", REQUIRED, 1).setConverted_type(ConvertedType.MAP_KEY_VALUE);
    RawFile file =
        new RawFile(1, map, group("map", REPEATED, 2), leaf("k", OPTIONAL, Type.INT32), INT);
    file.column().page(1, levels(0), levels(2), ints(1));
    file.column().page(1, levels(0), levels(1), ints(2));
    assertColumn(file, "map<int,int>", new MapValue(List.of(1), List.of(2)));
  }

  @Test
  void retiredBitPackedLevelsStartAtTheTopBit() throws IOException {
    RawFile file =
        new RawFile(3, group("s", OPTIONAL, 1), leaf("x", OPTIONAL, Type.INT32)).column();
    Consumer<PageHeader> packed =
        page -> page.data_page_header.setDefinition_level_encoding(Encoding.BIT_PACKED);
    file.page(3, packed, bytes(0b10_01_00_00), ints(7));
    assertColumn(file, "struct<x:int>", row(7), row((Object) null), null);
  }

  @Test
  void version2PageMayBeUncompressedAndHoldBooleansAsRuns() throws IOException {
    RawFile file =
        new RawFile(3, leaf("b", OPTIONAL, Type.BOOLEAN)).column(CompressionCodec.SNAPPY);
    DataPageHeaderV2 details =
        new DataPageHeaderV2(3, 1, 3, Encoding.RLE, 2, 0).setIs_compressed(false);
    Consumer<PageHeader> version2 =
        page ->
            page.setType(PageType.DATA_PAGE_V2)
                .setData_page_header(null)
                .setData_page_header_v2(details);
    file.page(3, version2, bytes(3, 0b101), levels(1, 0));
    assertColumn(file, "boolean", true, null, false);
  }

  @Test
  void deltaByteArraysSharePrefixes() throws IOException {
    SchemaElement text = leaf("s", REQUIRED, Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
    byte[] prefixesZeroAndTwo = bytes(0x80, 1, 4, 2, 0, 4, 0, 0, 0, 0);
    byte[] suffixesThreeAndOne = bytes(0x80, 1, 4, 2, 6, 3, 0, 0, 0, 0);
    RawFile file = new RawFile(2, text).column();
    file.page(
        2,
        page -> page.data_page_header.setEncoding(Encoding.DELTA_BYTE_ARRAY),
        prefixesZeroAndTwo,
        suffixesThreeAndOne,
        bytes('c', 'a', 't', 'r'));
    assertColumn(file, "string", "cat", "car");
  }

  @Test
  void lz4IsReadWithAndWithoutHadoopFramesAndLzoWithThem() throws IOException {
    byte[] plain = ints(new Random(1).ints(300, 0, 3).toArray());
    byte[] raw = new byte[2000];
    int length = new Lz4Compressor().compress(plain, 0, plain.length, raw, 0, raw.length);
    assertDecompresses(CompressionCodec.LZ4, Arrays.copyOf(raw, length), plain);
    assertDecompresses(CompressionCodec.LZ4, framed(new Lz4HadoopStreams(500), plain), plain);
    assertDecompresses(CompressionCodec.LZO, framed(new LzoHadoopStreams(500), plain), plain);
  }

  @Test
  void halfFloatsWiden() throws IOException {
    SchemaElement half = leaf("h", REQUIRED, Type.FIXED_LEN_BYTE_ARRAY).setType_length(2);
    RawFile file = new RawFile(4, half.setLogicalType(LogicalType.FLOAT16(new Float16Type())));
    file.column().page(4, bytes(0, 0xBE, 1, 0, 0, 0x80, 0, 0x7E));
    assertColumn(file, "float", -1.5f, 0x1p-24f, -0f, Float.NaN);
  }

  @Test
  void int96CountsFromTheJulianDay() throws IOException {
    RawFile file = new RawFile(1, leaf("t", REQUIRED, Type.INT96)).column();
    file.page(1, ints(5000, 0, 2_440_589));
    assertColumn(file, "timestamp", Micros.DAY + 5);
  }

  @Test
  void datesMoveCalendarOnlyWhereTheFileOrTheUserSaysSo() throws IOException {
    int newYear = (int) LocalDate.of(1001, 1, 1).toEpochDay();
    RawFile file =
        new RawFile(1, leaf("d", REQUIRED, Type.INT32).setConverted_type(ConvertedType.DATE));
    file.column().page(1, ints(newYear + 6));
    assertColumn(file, "date", newYear + 6);
    Path path = file.writeIn(folder);
    assertThat(Tables.read(Tables.open(path, "datetimeRebaseMode", "legacy")))
        .containsExactly(row(newYear));
    assertThatThrownBy(() -> Tables.read(Tables.open(path, "datetimeRebaseMode", "EXCEPTION")))
        .hasMessageContaining("its calendar matters");
    file.footer.addToKey_value_metadata(new KeyValue("org.apache.spark.version").setValue("2.4.6"));
    assertColumn(file, "date", newYear);
  }

  @Test
  void legacyTimestampKeepsItsWallClockInTheWritersZone() throws IOException {
    long stored = LocalDateTime.of(1001, 1, 7, 9, 0).toEpochSecond(ZoneOffset.UTC) * Micros.SECOND;
    SchemaElement time =
        leaf("t", REQUIRED, Type.INT64).setConverted_type(ConvertedType.TIMESTAMP_MICROS);
    RawFile file = new RawFile(1, time).column().page(1, RawFile.buffer(8).putLong(stored).array());
    file.footer.setKey_value_metadata(
        List.of(
            new KeyValue("org.apache.spark.version").setValue("3.2.0"),
            new KeyValue("org.apache.spark.legacyDateTime").setValue(""),
            new KeyValue("org.apache.spark.timeZone").setValue("America/Los_Angeles")));
    ZonedDateTime shown =
        LocalDateTime.of(1001, 1, 1, 1, 0).atZone(ZoneId.of("America/Los_Angeles"));
    assertColumn(file, "timestamp", shown.toEpochSecond() * Micros.SECOND);
  }

  @Test
  void boundsThatLeaveOutNanDoNotRuleItOut() throws IOException {
    byte[] one = ints(Float.floatToIntBits(1));
    RawFile file = new RawFile(2, leaf("f", REQUIRED, Type.FLOAT)).column();
    file.page(2, one, ints(Float.floatToIntBits(Float.NaN)));
    file.lastColumn().setStatistics(new Statistics().setMin_value(one).setMax_value(one));
    Source source = Tables.open(file.writeIn(folder));
    assertThat(Tables.read(source, between(5f, null))).contains(row(Float.NaN));
    assertThat(Tables.read(source, between(5f, 9f))).isEmpty();
  }

  @Test
  void oldSignedBoundsAndBoundsCutInsideACharacterAreIgnored() throws IOException {
    SchemaElement text = leaf("s", REQUIRED, Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
    RawFile file =
        new RawFile(2, text).column().page(2, ints(1), bytes('a'), ints(2), bytes(0xC3, 0xA9));
    file.lastColumn().setStatistics(new Statistics().setMin(bytes(0xC3, 0xA9)).setMax(bytes('a')));
    assertThat(Tables.read(Tables.open(file.writeIn(folder)), between("a", "a")))
        .contains(row("a"));
    file.lastColumn()
        .setStatistics(new Statistics().setMin_value(bytes(0xC3)).setMax_value(bytes(0xC4)));
    assertThat(Tables.read(Tables.open(file.writeIn(folder)), between("é", "é")))
        .contains(row("é"));
  }

  private static Domain between(Object low, Object high) {
    return new Domain(
        0,
        low instanceof Float ? DataTypes.FloatType : DataTypes.StringType,
        List.of(new Domain.Range(low, high)),
        false);
  }

  private static byte[] framed(HadoopStreams codec, byte[] plain) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = codec.createOutputStream(stored)) {
      out.write(plain);
    }
    return stored.toByteArray();
  }

  private void assertDecompresses(CompressionCodec codec, byte[] stored, byte[] plain)
      throws IOException {
    int count = plain.length / 4;
    RawFile file = new RawFile(count, INT).column(codec);
    file.page(count, page -> page.setUncompressed_page_size(plain.length), stored);
    assertThat(Tables.read(Tables.open(file.writeIn(folder))))
        .isEqualTo(Tables.rows(count, i -> row((int) plain[4 * i])));
  }

  private void assertColumn(RawFile file, String type, Object... values) throws IOException {
    Source source = Tables.open(file.writeIn(folder));
    assertThat(source.schema().apply(0).dataType().simpleString()).isEqualTo(type);
    Tables.assertSameRows(Tables.read(source), Tables.rows(values.length, i -> row(values[i])));
  }
}
