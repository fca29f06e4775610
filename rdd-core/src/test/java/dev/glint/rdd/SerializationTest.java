package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.function.Function;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerializationTest extends ContextTestBase {
  private enum Colour {
    RED {},
    GREEN
  }

  private record Order(String id, List<Integer> lines, Optional<Colour> colour, Object any) {}

  /** No marker interface, no constructor without arguments, and a cycle. */
  private static final class Plain {
    final String name;
    final Plain self = this;
    int small;
    long large;
    double real;
    char letter;
    final Map<String, Integer> counts = Collections.unmodifiableMap(new TreeMap<>(Map.of("a", 1)));

    Plain(String name) {
      this.name = name;
      small = -1;
      large = Long.MIN_VALUE;
      real = 0.5;
      letter = name.charAt(0);
    }
  }

  private static final class WithHook implements Serializable {
    transient String restored = "restored";

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      restored = "restored";
    }
  }

  private static List<Object> values() {
    Map<String, Integer> map = new LinkedHashMap<>(Map.of("k", 1));
    return Arrays.asList(
        null,
        "",
        "é",
        "鸡\ud800",
        "x".repeat(20_000),
        Integer.MIN_VALUE,
        Long.MIN_VALUE,
        Long.MAX_VALUE,
        -0.0,
        Float.NaN,
        true,
        'c',
        (short) 1,
        (byte) 2,
        new byte[] {1},
        new int[][] {{1}},
        new double[] {1.5},
        new String[] {"a", null},
        new BigDecimal("1.50"),
        BigInteger.TEN.pow(30),
        UUID.randomUUID(),
        LocalDate.EPOCH,
        Instant.now(),
        new Date(5),
        java.time.OffsetDateTime.now(),
        new java.sql.Timestamp(5),
        Locale.UK,
        URI.create("a:b"),
        Colour.RED,
        String.class,
        List.of(1),
        Set.of(1, 2, 3),
        Map.of(1, 2),
        Arrays.asList(1, null),
        Stream.of(1, null).toList(),
        new ArrayList<>(List.of(1, 2)).subList(0, 1),
        map,
        map.keySet(),
        Collections.emptyList(),
        Collections.singleton(1),
        EnumSet.of(Colour.GREEN),
        new EnumMap<>(Map.of(Colour.RED, 1)),
        new ConcurrentHashMap<>(map),
        new BitSet(),
        new TreeSet<>(List.of("b", "a")).descendingSet(),
        Optional.of(1),
        Optional.empty(),
        Map.entry(1, "a"),
        map.entrySet().iterator().next(),
        new Tuple3<>(
            1, pair(2, pair(3, pair(4, pair(5, pair(6, null))))), new Tuple4<>(1, 2, 3, 4)),
        new Order("o", List.of(1), Optional.of(Colour.RED), Colour.RED),
        List.of(new Order(null, null, Optional.empty(), null)));
  }

  private List<Object> throughDisk(List<Object> values) {
    return context()
        .parallelize(range(values.size()), 1)
        .map(values::get)
        .repartition(1)
        .persist(StorageLevel.DISK_ONLY)
        .collect();
  }

  @Test
  void jdkValuesAndRecordsSurviveWithNoRegistration() {
    List<Object> values = values();
    List<Object> copies = throughDisk(values);

    for (int i = 0; i < values.size(); i++) {
      assertThat(copies.get(i)).isEqualTo(values.get(i));
    }
  }

  @Test
  void closedJdkClassesKeepTheirClassThroughAShuffleAndAFile(@TempDir Path folder) {
    Timestamp time = new Timestamp(-1500);
    time.setNanos(123_456_789);
    List<Object> values =
        List.of(
            List.of(),
            List.of(1),
            List.of(1, "a"),
            List.of(List.of(1), Set.of(2), 3),
            Stream.of(1, null).toList(),
            Arrays.asList("a", null),
            Collections.emptyList(),
            Collections.singletonList(null),
            Collections.unmodifiableList(new ArrayList<>(List.of(1))),
            Set.of(),
            Set.of(1, 2),
            Set.of(1, 2, 3),
            Collections.emptySet(),
            Collections.singleton(1),
            Map.of(),
            Map.of(1, 2),
            Map.of(1, 2, 3, 4),
            Collections.emptyMap(),
            Collections.singletonMap(1, null),
            new AbstractMap.SimpleEntry<>(1, null),
            new AbstractMap.SimpleImmutableEntry<>(1, 2),
            new UUID(-1, 2),
            new java.sql.Date(-5),
            time,
            YearMonth.of(-3, 4),
            Period.of(1, -2, 3),
            OffsetDateTime.parse("2024-02-29T01:02:03.000000004-05:30"));
    RDD<Object> rdd = context().parallelize(values, 1);
    String file = folder.resolve("objects").toString();
    rdd.saveAsObjectFile(file);

    for (List<Object> copies :
        List.of(rdd.repartition(1).collect(), rdd.context().objectFile(file).collect())) {
      assertThat(copies).isEqualTo(values);
    }
    assertThat(rdd.repartition(1).map(Object::getClass).collect())
        .isEqualTo(rdd.map(Object::getClass).collect());
  }

  @Test
  void aCycleMayStartAtAListThatCannotChange() {
    List<Object> inner = new ArrayList<>();
    List<Object> outer = Collections.singletonList(inner);
    inner.add(outer);

    List<?> copy = (List<?>) ((List<?>) throughDisk(List.of(outer)).get(0)).get(0);

    assertThat(((List<?>) copy.get(0)).get(0) == copy).isTrue();
  }

  @Test
  void plainClassesCyclesHooksAndLambdasSurvive() throws Exception {
    List<Object> cyclic = new ArrayList<>();
    cyclic.add(cyclic);
    Function<Integer, Integer> lambda = n -> n + 1;
    TreeSet<String> byLength = new TreeSet<>(Comparator.comparing(String::length));
    byLength.addAll(List.of("ccc", "a"));

    List<Object> copies =
        throughDisk(
            List.of(
                new Plain("p"),
                new WithHook(),
                cyclic,
                lambda,
                new PriorityQueue<>(List.of(2, 1))));

    Plain plain = (Plain) copies.get(0);
    assertThat(List.<Object>of(plain.name, plain.small, plain.large, plain.real, plain.letter))
        .containsExactly("p", -1, Long.MIN_VALUE, 0.5, 'p');
    assertThat(plain.self).isSameAs(plain);
    assertThat(plain.counts).isEqualTo(Map.of("a", 1));
    assertThat(((WithHook) copies.get(1)).restored).isEqualTo("restored");
    assertThat(((List<?>) copies.get(2)).size()).isEqualTo(1);
    assertThat(copies.get(3)).isInstanceOf(Function.class);
    assertThat(((PriorityQueue<?>) copies.get(4)).peek()).isEqualTo(1);
    assertThat(throughDisk(List.of(byLength))).containsExactly(byLength);
    assertThatThrownBy(() -> throughDisk(List.of(Thread.currentThread())))
        .hasMessageContaining("Thread cannot be serialized");
  }

  private static final class Holder implements Serializable {
    final Object connection = new Object();
  }

  @Test
  void theCheckNamesTheFieldThatCannotBeSerialized() {
    Holder holder = new Holder();
    Function<Integer, Boolean> function = n -> holder.connection != null;

    assertThat(context().parallelize(range(2)).filter(function).count()).isEqualTo(2);
    assertThatThrownBy(
            () ->
                context("glint.checkSerializable", "true")
                    .parallelize(range(2))
                    .filter(function)
                    .count())
        .isInstanceOf(GlintException.class)
        .hasMessageContainingAll(
            "Task not serializable", "the field connection of", "captured by a lambda");
  }

  /** Not safe for several threads, as most accumulators are not. */
  private static final class Digits extends AccumulatorV2<Integer, Map<Integer, Integer>> {
    private final Map<Integer, Integer> counts = new TreeMap<>();

    @Override
    public boolean isZero() {
      return counts.isEmpty();
    }

    @Override
    public Digits copy() {
      Digits copy = new Digits();
      copy.merge(this);
      return copy;
    }

    @Override
    public void reset() {
      counts.clear();
    }

    @Override
    public void add(Integer number) {
      counts.merge(number % 2, 1, Integer::sum);
    }

    @Override
    public void merge(AccumulatorV2<Integer, Map<Integer, Integer>> other) {
      other.value().forEach((digit, count) -> counts.merge(digit, count, Integer::sum));
    }

    @Override
    public Map<Integer, Integer> value() {
      return counts;
    }
  }

  @Test
  void eachAttemptAddsToItsOwnCopyOfACustomAccumulator() {
    GlintContext context = context();
    Digits digits = new Digits();
    context.register(digits);
    LongAccumulator count = context.longAccumulator();
    CollectionAccumulator<Integer> zeros = context.collectionAccumulator();

    context
        .parallelize(range(100_000), 4)
        .foreach(
            n -> {
              digits.add(n);
              count.add(1);
              if (n == 0) {
                zeros.add(n);
              } else if (n == 500 && TaskContext.get().attemptNumber() == 0) {
                throw new IOException("try again");
              }
            });

    assertThat(digits.value()).isEqualTo(Map.of(0, 50_000, 1, 50_000));
    assertThat(count.value()).isEqualTo(100_000);
    assertThat(zeros.value()).containsExactly(0);
  }
}
