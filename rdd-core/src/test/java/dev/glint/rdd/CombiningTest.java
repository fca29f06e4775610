package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Combining by key in tables that are larger than the processor's cache. */
class CombiningTest extends ContextTestBase {
  private static final int KEYS = 30_011;

  @ParameterizedTest
  @ValueSource(strings = {"1m", "256m"})
  void eachKeyGetsItsValuesInOrderWhateverTheirClasses(String limit) {
    List<Tuple2<Object, Object>> pairs = new ArrayList<>();
    Map<Object, String> expected = new HashMap<>();
    Random random = new Random(1);
    for (int n = 0; n < 4 * KEYS; n++) {
      int number = n % 3 == 0 ? n % 7 : random.nextInt(KEYS);
      Object key =
          number % 50 == 0 ? List.of(number) : number % 2 == 0 ? number : "a longer key, " + number;
      Object value = random.nextInt(20) == 0 ? List.of(n) : n;
      pairs.add(pair(key, value));
      expected.merge(key, value + ";", String::concat);
    }

    assertThat(
            contextWithMemory(limit)
                .parallelizePairs(pairs, 2)
                .aggregateByKey("", 2, (text, value) -> text + value + ";", String::concat)
                .collectAsMap())
        .isEqualTo(expected);
  }

  @Test
  void aValueThatIsReusedIsCombinedBeforeItChanges() {
    int[] reused = new int[1];
    PairRDD<Integer, Integer> sums =
        context()
            .parallelize(range(2 * KEYS), 1)
            .mapToPair(
                n -> {
                  reused[0] = n;
                  return pair(n / 2, reused);
                })
            .aggregateByKey(0, (sum, value) -> sum + value[0], Integer::sum);

    assertThat(sums.collect()).hasSize(KEYS).allMatch(sum -> sum._2 == 4 * sum._1 + 1);
  }

  @Test
  void theRestOfAPartitionCanBePushedAfterSomeWasPulled() {
    RDD<Integer> steps =
        context()
            .parallelize(range(6), 1)
            .filter(n -> n != 2)
            .flatMap(n -> Collections.nCopies(n, n).iterator())
            .filter(n -> n != 4)
            .map(n -> -n);

    for (int pulled = 0; pulled <= 9; pulled++) {
      int count = pulled;
      assertThat(
              steps
                  .mapPartitions(
                      elements -> {
                        List<Integer> all = Iterators.take(elements, count);
                        assertThat(elements.hasNext()).isEqualTo(count < 9);
                        elements.forEachRemaining(all::add);
                        assertThat(elements.hasNext()).isFalse();
                        return all.iterator();
                      })
                  .collect())
          .containsExactly(-1, -3, -3, -3, -5, -5, -5, -5, -5);
    }
  }
}
