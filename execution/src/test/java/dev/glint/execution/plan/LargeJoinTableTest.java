package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.Literal;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that are large enough for several threads to build, with each kind of index. */
class LargeJoinTableTest {
  private static final int ROWS = 150_000;

  @ParameterizedTest
  @CsvSource({
    // The distance between keys, how many there are, and whether the rows are in their order.
    "1, 150000, true",
    "1, 150000, false",
    "1, 50000, false",
    "1, 3, true",
    "37, 150000, false",
    "37, 70000, true",
    "1000000007, 150000, true",
    "1000000007, 50000, false"
  })
  void eachKeyFindsItsRowsInOrder(long distance, int keys, boolean sorted) {
    Random random = new Random(distance + keys);
    List<Long> numbers = new ArrayList<>();
    for (long row = 0; row < ROWS; row++) {
      numbers.add(row * keys / ROWS * distance - 77);
    }
    if (!sorted) {
      Collections.shuffle(numbers, random);
    }
    List<List<Object>> build = new ArrayList<>();
    for (Long number : numbers) {
      int row = build.size();
      Long key = random.nextInt(50) == 0 ? null : number;
      build.add(
          Arrays.asList(
              key, key == null ? null : "k" + key, row % 7 == 0 ? null : "v" + row, List.of(row)));
    }
    List<List<Object>> probe = new ArrayList<>();
    for (long key = -1; key <= keys; key += 1 + keys / 40_000) {
      long number = key * distance - 77 + (key % 5 == 4 ? 1 : 0);
      probe.add(List.of(number, "k" + number));
    }
    Map<Object, List<List<Object>>> byKey = new HashMap<>();
    build.forEach(row -> byKey.computeIfAbsent(row.get(0), key -> new ArrayList<>()).add(row));
    List<List<Object>> expected = new ArrayList<>();
    for (List<Object> row : probe) {
      for (List<Object> match :
          byKey.getOrDefault(row.get(0), List.of(Collections.nCopies(4, null)))) {
        List<Object> pair = new ArrayList<>(row);
        pair.addAll(match);
        expected.add(pair);
      }
    }

    List<DataType> types =
        List.of(
            DataTypes.LongType,
            DataTypes.StringType,
            DataTypes.StringType,
            new ArrayType(DataTypes.IntegerType, false));
    for (int column : new int[] {0, 1}) {
      Plan join =
          new HashJoin(
              JoinKind.PROBE_OUTER,
              new Values(types.subList(0, 2), probe),
              new Values(types, build),
              List.of(new JoinKey(column, column)),
              Literal.TRUE);
      assertThat(PlanRunner.run(join, QueryOptions.defaults(4))).isEqualTo(expected);
    }
  }
}
