package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.function.Function;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each task has its own copy of what its functions capture. */
class CapturesTest {
  private static final Map<String, List<Integer>> FIXED = Map.of("a", List.of(1));
  private static final List<Integer> BROADCAST = new ArrayList<>();
  private static GlintContext context;

  @BeforeAll
  static void start() {
    context = new GlintContext("local[4]", "captures");
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  private static RDD<Integer> numbers(int count, int partitions) {
    return context.parallelize(IntStream.range(0, count).boxed().toList(), partitions);
  }

  @Test
  void aFormatIsNotSharedBetweenThreads() {
    SimpleDateFormat format = new SimpleDateFormat("yyyy-MM-dd");
    RDD<String> days = numbers(20_000, 4).map(day -> LocalDate.ofEpochDay(day).toString());
    assertThat(days.filter(day -> format.format(format.parse(day)).equals(day)).count())
        .isEqualTo(20_000);
  }

  @Test
  void everyActionStartsFromWhatTheDriverHolds() {
    Set<Integer> seen = new HashSet<>();
    RDD<Integer> firsts = context.parallelize(List.of(1, 1, 2, 1, 2, 2), 2).filter(seen::add);
    assertThat(firsts.count()).isEqualTo(4);
    assertThat(firsts.count()).isEqualTo(4);
    assertThat(seen).isEmpty();
    seen.add(1);
    assertThat(firsts.collect()).containsExactly(2, 2);
  }

  @Test
  void theFunctionsOfOneTaskShareTheirCopy() {
    List<Integer> log = new ArrayList<>();
    Map<String, List<Integer>> logs = new HashMap<>(Map.of("log", log));
    assertThat(numbers(4, 2).filter(log::add).map(n -> logs.get("log").size()).collect())
        .containsExactly(1, 2, 1, 2);
    assertThat(numbers(4, 2).filter(n -> logs.get("log").add(n)).map(n -> log.size()).collect())
        .containsExactly(1, 2, 1, 2);
  }

  private static final class Numbering implements Function<Integer, Integer> {
    private static final long serialVersionUID = 1;
    private int next;

    @Override
    public Integer call(Integer element) {
      return next++;
    }
  }

  @Test
  void fieldsAndArraysAreCopiedInEveryKindOfStage() {
    assertThat(numbers(4, 2).map(new Numbering()).collect()).containsExactly(0, 1, 0, 1);
    int[] calls = {0};
    PairRDD<Integer, Integer> pairs = numbers(8, 2).keyBy(n -> 0);
    assertThat(pairs.reduceByKey((a, b) -> ++calls[0]).values().collect()).containsExactly(1);
    numbers(4, 2).foreach(n -> calls[0]++);
    assertThat(
            numbers(2, 2)
                .zipPartitions(numbers(2, 2), (a, b) -> List.of(++calls[0]).iterator())
                .collect())
        .containsExactly(1, 1);
    assertThat(calls).containsExactly(0);
  }

  @Test
  @SuppressWarnings("ReferenceEquality")
  void whatIsImmutableOrBroadcastIsNotCopied() {
    Map<String, List<Integer>> fixed = FIXED;
    Broadcast<List<Integer>> shared = context.broadcast(BROADCAST);
    assertThat(numbers(2, 2).map(n -> fixed == FIXED && shared.value() == BROADCAST).collect())
        .containsExactly(true, true);
  }

  private static final class Stubborn implements Serializable {
    private static final long serialVersionUID = 1;
    final AtomicInteger calls = new AtomicInteger();

    private void writeObject(ObjectOutputStream out) throws NotSerializableException {
      throw new NotSerializableException(out.getClass().getName());
    }
  }

  @Test
  void whatCannotBeSerializedIsSharedAndTheRestIsStillCopied() {
    Object lock = new Object();
    Stubborn stubborn = new Stubborn();
    AtomicInteger own = new AtomicInteger();
    List<Integer> counts =
        numbers(4, 2)
            .map(
                n -> {
                  synchronized (lock) {
                    stubborn.calls.incrementAndGet();
                    return own.incrementAndGet();
                  }
                })
            .collect();
    assertThat(counts).containsExactly(1, 2, 1, 2);
    assertThat(stubborn.calls).hasValue(4);
  }

  @Test
  void numbersOfEqualValueMakeOneTupleKey() {
    List<Object> ones = List.of(1, 1L, 1.0, 1.0f, (short) 1, (byte) 1);
    PairRDD<Tuple2<Object, String>, Integer> pairs =
        context.parallelize(ones, 3).mapToPair(one -> new Tuple2<>(new Tuple2<>(one, "a"), 1));
    assertThat(pairs.reduceByKey(Integer::sum).values().collect()).containsExactly(6);
    assertThat(pairs.groupByKey().count()).isEqualTo(1);
    assertThat(new Tuple3<Object, Object, Object>('a', 0.0, 0.5f))
        .isEqualTo(new Tuple3<>(97, -0.0, 0.5));
    assertThat(new Tuple2<Object, Object>(0.1, 1)).isNotEqualTo(new Tuple2<>(0.1f, 1));
    assertThat(new Tuple2<Object, Object>((1L << 53) + 1, 1)).isNotEqualTo(new Tuple2<>(0x1p53, 1));
  }
}
