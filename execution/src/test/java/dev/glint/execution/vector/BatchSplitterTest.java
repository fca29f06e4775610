package dev.glint.execution.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchSplitterTest {
  private static final int MAX_BYTES = 2000;
  private static final List<DataType> TYPES =
      List.of(
          DataTypes.LongType,
          DataTypes.StringType,
          DataTypes.createArrayType(new StructType().add("text", DataTypes.StringType)));

  @Test
  void piecesKeepTheRowsAndFitWhenCopied() {
    Random random = new Random(16);
    for (int round = 0; round < 100; round++) {
      try (Arena arena = Arena.unlimited()) {
        BatchBuilder rows = randomRows(random, arena);
        int[] repeated = random.ints(200, 0, rows.size()).toArray();
        Batch dictionaries = new Selection(arena).of(rows, repeated, repeated.length);
        check(rows, arena);
        check(dictionaries, arena);
      }
    }
  }

  @Test
  void aConstantCountsOnceForEachRow() {
    try (Arena arena = Arena.unlimited()) {
      Vector constant = new ConstantVector(DataTypes.StringType, "x".repeat(496), arena).resize(10);
      BatchStream pieces = split(Batch.of(10, constant), arena);
      assertThat(List.of(pieces.next().size(), pieces.next().size(), pieces.next().size()))
          .containsExactly(4, 4, 2);
      assertThat(pieces.next()).isNull();
    }
  }

  @Test
  void theWidestRowFollowsAppendsAndResets() {
    try (Arena arena = Arena.unlimited()) {
      FlatVector strings = FlatVector.of(DataTypes.StringType, arena);
      strings.append("abc");
      assertThat(strings.maxRowBytes()).isEqualTo(7);
      strings.append("abcdef");
      assertThat(strings.maxRowBytes()).isEqualTo(10);
      strings.reset();
      strings.append("a");
      assertThat(strings.maxRowBytes()).isEqualTo(5);
    }
  }

  private static BatchBuilder randomRows(Random random, Arena arena) {
    BatchBuilder rows = new BatchBuilder(TYPES, arena);
    for (long id = random.nextInt(100); id >= 0; id--) {
      String text = "x".repeat(random.nextInt(random.nextInt(10) == 0 ? 3000 : 20));
      rows.appendRow(
          Arrays.asList(
              id,
              random.nextBoolean() ? text : null,
              Collections.nCopies(random.nextInt(3), List.of(text))));
    }
    return rows;
  }

  private static void check(Batch batch, Arena arena) {
    BatchStream pieces = split(batch, arena);
    BatchBuilder copy = new BatchBuilder(TYPES, arena);
    List<Object> values = new ArrayList<>();
    for (Batch piece = pieces.next(); piece != null; piece = pieces.next()) {
      copy.reset();
      copy.append(piece);
      assertThat(copy.size() == 1 || copy.sizeInBytes() <= MAX_BYTES).isTrue();
      values.addAll(valuesOf(copy));
    }
    assertThat(values).isEqualTo(valuesOf(batch));
  }

  private static BatchStream split(Batch batch, Arena arena) {
    Iterator<Batch> once = List.of(batch).iterator();
    return new BatchSplitter(() -> once.hasNext() ? once.next() : null, MAX_BYTES, arena);
  }

  private static List<Object> valuesOf(Batch batch) {
    List<Object> values = new ArrayList<>();
    for (int row = 0; row < batch.size(); row++) {
      for (int column = 0; column < batch.width(); column++) {
        values.add(batch.column(column).get(row));
      }
    }
    return values;
  }
}
