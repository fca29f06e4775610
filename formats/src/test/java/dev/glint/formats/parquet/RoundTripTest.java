package dev.glint.formats.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.type.TypeOperators;
import dev.glint.formats.testing.RandomData;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class RoundTripTest {
  private Path file;

  @BeforeProperty
  void createFile() throws IOException {
    file = Files.createTempFile("glint", ".parquet");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(file);
    assertThat(ArrowMemory.allocatedBytes()).isZero();
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyRowsReadBackWholeOrSelected(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    StructType schema = data.struct(data.below(4));
    List<List<Object>> rows = data.rows(schema, data.below(1500));
    Source source = Tables.open(Tables.write(file, schema, rows, data.writeOptions()));
    assertThat(source.schema()).isEqualTo(schema);
    assertThat(source.estimateRows()).isEqualTo(rows.size());
    Tables.assertSameRows(Tables.read(source), rows);

    int share = data.pick(List.of(1, 10, 50, 95));
    List<List<Object>> chosen = new ArrayList<>();
    IntPredicate wanted = row -> data.below(100) < share && chosen.add(rows.get(row));
    ScanRequest request = Tables.request(source, data.pick(List.of(3, 64, 333, 4096)));
    Tables.assertSameRows(Tables.read(source, request, wanted), chosen);
  }

  @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
  void pruningLosesNoWantedRow(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    DataType type = data.pick(RandomData.PRIMITIVES);
    StructType schema = Tables.schema("value", type);
    List<List<Object>> rows = data.rows(schema, 700);
    if (data.below(3) > 0) {
      rows.sort(Comparator.comparing(row -> row.get(0), TypeOperators.of(type)::compareNullable));
    }
    Source source = Tables.open(Tables.write(file, schema, rows, data.writeOptions()));
    for (int attempt = 0; attempt < 4; attempt++) {
      Object bound = data.below(2) == 0 ? data.pick(rows).get(0) : data.value(type);
      Domain.Range range =
          new Domain.Range(data.below(3) == 0 ? null : bound, data.below(3) == 0 ? null : bound);
      Domain domain =
          new Domain(0, type, data.below(9) == 0 ? List.of() : List.of(range), data.below(4) == 0);
      Predicate<List<Object>> allowed = row -> domain.allows(row.get(0));
      Tables.assertSameRows(
          Tables.read(source, domain).stream().filter(allowed).toList(),
          rows.stream().filter(allowed).toList());
    }
  }
}
