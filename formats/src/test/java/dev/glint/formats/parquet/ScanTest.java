package dev.glint.formats.parquet;

import static dev.glint.formats.testing.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a scan skips, and what the planner is told. */
class ScanTest {
  private static final int ROWS = 20_000;

  @TempDir Path folder;
  private Source source;

  @BeforeEach
  void write() {
    StructType schema =
        Tables.schema(
            "id", DataTypes.LongType, "kind", DataTypes.StringType, "score", DataTypes.IntegerType);
    List<String> kinds = List.of("a", "c", "e");
    List<List<Object>> rows =
        Tables.rows(ROWS, i -> row(i / 4L, kinds.get(i % 3), i % 10 == 0 ? null : i % 10 * 1000));
    String[] sizes = {
      "parquet.block.row.count.limit", "5000", "parquet.page.row.count.limit", "1000"
    };
    source = Tables.open(Tables.write(folder.resolve("t.parquet"), schema, rows, sizes));
  }

  @Test
  void statisticsRuleOutRowGroupsAndPages() {
    Domain domain = equalTo(0, 2100L);
    assertThat(source.split(Tables.request(source, 100, domain)).list()).hasSize(1);
    assertThat(Tables.read(source, domain)).hasSize(1000).first().isEqualTo(row(2000L, "e", null));
  }

  @Test
  void dictionariesRuleOutValuesBetweenTheBounds() {
    assertThat(Tables.read(source, equalTo(1, "b"))).isEmpty();
    assertThat(Tables.read(source, equalTo(1, "c"))).hasSize(ROWS);
  }

  @Test
  void nullCountsRuleOutIsNull() {
    assertThat(Tables.read(source, new Domain(0, DataTypes.LongType, List.of(), true))).isEmpty();
    assertThat(Tables.read(source, new Domain(2, DataTypes.IntegerType, List.of(), true)))
        .hasSize(ROWS);
  }

  @Test
  void plannerGetsCountsAndBounds() {
    assertThat(source.estimateRows()).isEqualTo(ROWS);
    assertThat(source.statistics(0)).isEqualTo(new ColumnStatistics(5000, 0, 0L, 4999L));
    assertThat(source.statistics(1)).isEqualTo(new ColumnStatistics(3, 0, "a", "e"));
    assertThat(source.statistics(2)).isEqualTo(new ColumnStatistics(9, 0.1, 1000, 9000));
  }

  @Test
  void stringsStayInOneDictionaryThroughARowGroup() throws IOException {
    assertThat(identities(source.split(Tables.request(source, 100)))).hasSize(4);
  }

  @Test
  void hugeRowGroupIsSharedAmongThreads() {
    List<List<Object>> rows = Tables.rows(600_000, i -> row(i));
    Path file = folder.resolve("big.parquet");
    Tables.write(
        file,
        Tables.schema("i", DataTypes.IntegerType),
        rows,
        "parquet.block.row.count.limit",
        "600000");
    Source big = Tables.open(file);
    assertThat(big.split(Tables.request(big, 100)).list()).hasSize(2);
    assertThat(Tables.read(big, Tables.request(big, 4096), row -> row % 1000 == 0))
        .isEqualTo(Tables.rows(600, i -> row(1000 * i)));
  }

  @Test
  void sourceAndSplitsSurviveSerialization() throws IOException, ClassNotFoundException {
    Splits<?> splits = ((Source) shipped(source)).split(Tables.request(source, 100));
    assertThat(Tables.read(shipped(splits), 3, row -> true)).hasSize(ROWS);
  }

  @SuppressWarnings("unchecked")
  private static <S extends Split> Splits<S> shipped(Splits<S> splits)
      throws IOException, ClassNotFoundException {
    return new Splits<>(
        (List<S>) shipped(splits.list()), (Splits.ReaderFactory<S>) shipped(splits.readers()));
  }

  private static Object shipped(Object value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static <S extends Split> Set<Long> identities(Splits<S> splits) throws IOException {
    Set<Long> identities = new HashSet<>();
    try (Arena arena = Arena.unlimited();
        SplitReader<S> reader = splits.readers().create(arena)) {
      for (S split : splits.list()) {
        reader.open(split);
        for (int size = reader.advance(); size > 0; size = reader.advance()) {
          identities.add(((DictionaryVector) reader.read(1, null, size)).identity());
        }
      }
    }
    return identities;
  }

  private Domain equalTo(int column, Object value) {
    return new Domain(
        column,
        source.schema().apply(column).dataType(),
        List.of(new Domain.Range(value, value)),
        false);
  }
}
