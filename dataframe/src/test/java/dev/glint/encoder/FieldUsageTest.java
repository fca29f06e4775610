package dev.glint.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.glint.bytecode.LoadedCode;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Vector;
import dev.glint.rdd.function.MapFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Which fields are left out of the objects that a function gets. */
class FieldUsageTest {
  private static final Pair PAIR = new Pair("a", 1, "b");
  private static final String WHOLE = "Pair[first=a, number=1, second=b]";
  private static final String FIRST = "Pair[first=a, number=1, second=null]";
  private static final String SECOND = "Pair[first=null, number=1, second=b]";

  record Pair(String first, long number, String second) {
    int letters() {
      return second.length();
    }

    int countDown() {
      return number > 5 ? countDown() : first.length();
    }
  }

  record Outer(String label, Pair pair) {}

  record Checked(String first, String second) {
    Checked {
      Objects.requireNonNull(second);
    }
  }

  /** A bean that only stores its values. */
  public static class Plain {
    String first = "a";
    String second = "b";

    public String getFirst() {
      return first;
    }

    public void setFirst(String first) {
      this.first = first;
    }

    public String getSecond() {
      return second;
    }

    public void setSecond(String second) {
      this.second = second;
    }

    Plain set() {
      first = "x";
      second = "y";
      return this;
    }

    @Override
    public String toString() {
      return first + second;
    }
  }

  /** A getter that reads another property. */
  public static final class Crossed extends Plain {
    @Override
    public String getFirst() {
      return second;
    }
  }

  /** A setter that does more than store. */
  public static final class Joining extends Plain {
    @Override
    public void setSecond(String value) {
      first += value;
    }
  }

  /** A constructor that lets its object go. */
  public static final class Leaking extends Plain {
    final Supplier<String> later = this::getSecond;
  }

  @BeforeAll
  static void needsNoAgent() {
    assumeTrue(
        java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .noneMatch(option -> option.contains("agent")));
  }

  @SuppressWarnings("unchecked") // The codec is that of the value's class.
  private static <T> String givenTo(T value, MapFunction<T, ?> function) {
    StructCodec<T> codec = (StructCodec<T>) ClassCodecs.of(value.getClass());
    try (Arena arena = Arena.unlimited()) {
      ObjectEncoder<T> batch = codec.newEncoder(arena);
      batch.append(value);
      Vector[] columns = new Vector[batch.width()];
      Arrays.setAll(columns, batch::column);
      ObjectDecoder<T> decoder = codec.newDecoder();
      decoder.readOnlyBy(List.of(function), "call", 1);
      decoder.bind(columns, ObjectDecoder.ROWS_BEFORE_ANALYSIS);
      return decoder.read(0).toString();
    }
  }

  private static Object second(Pair pair) {
    return pair.second();
  }

  @Test
  void gettersFieldsAndOwnMethodsAreFollowed() {
    long captured = PAIR.number();
    assertThat(givenTo(PAIR, Pair::first)).isEqualTo(FIRST);
    assertThat(givenTo(PAIR, pair -> pair == null ? 0 : pair.first + captured)).isEqualTo(FIRST);
    assertThat(givenTo(PAIR, pair -> pair.first() + this)).isEqualTo(FIRST);
    assertThat(givenTo(PAIR, Pair::countDown)).isEqualTo(FIRST);
    assertThat(givenTo(PAIR, Pair::letters)).isEqualTo(SECOND);
    assertThat(givenTo(PAIR, FieldUsageTest::second)).isEqualTo(SECOND);
    assertThat(
            givenTo(
                PAIR,
                new MapFunction<Pair, Object>() {
                  @Override
                  public Object call(Pair pair) {
                    return pair.second();
                  }
                }))
        .isEqualTo(SECOND);
  }

  @Test
  void codeBehindSwitchesIsRead() {
    MapFunction<Pair, Object> switching =
        pair -> {
          int n = (int) pair.number();
          n += 1000;
          switch (n) {
            case 1, 2, 3, 4 -> n++;
            default -> n--;
          }
          return switch (n) {
            case 10, 100_000 -> 1.5;
            default -> pair.second();
          };
        };
    assertThat(givenTo(PAIR, switching)).isEqualTo(SECOND);
  }

  @Test
  void anObjectThatGoesElsewhereIsWhole() {
    List<MapFunction<Pair, ?>> functions =
        List.of(
            pair -> pair,
            Pair::toString,
            Object::hashCode,
            String::valueOf,
            PAIR::equals,
            pair -> PAIR.equals(pair),
            pair -> pair.equals(PAIR),
            pair -> "" + pair,
            pair -> new Object[] {pair},
            pair -> new Outer("", pair),
            pair -> (pair.number() > 0 ? pair : PAIR).second(),
            pair -> (Supplier<String>) () -> pair.second(),
            pair -> {
              Object alias = pair;
              return alias;
            });
    functions.forEach(function -> assertThat(givenTo(PAIR, function)).isEqualTo(WHOLE));
  }

  @Test
  void nestedObjectsAreFollowed() {
    Outer outer = new Outer("l", PAIR);
    assertThat(givenTo(outer, both -> both.pair().first()))
        .isEqualTo("Outer[label=null, pair=" + FIRST + "]");
    assertThat(givenTo(outer, Outer::pair)).isEqualTo("Outer[label=null, pair=" + WHOLE + "]");
  }

  @Test
  void aClassThatLooksAtItsValuesGetsThemAll() {
    assertThat(givenTo(new Checked("a", "b"), Checked::first))
        .isEqualTo("Checked[first=a, second=b]");
    assertThat(givenTo(new Plain().set(), Plain::getFirst)).isEqualTo("xb");
    assertThat(givenTo(new Crossed().set(), Plain::getFirst)).isEqualTo("yy");
    assertThat(givenTo(new Joining().set(), Plain::getFirst)).isEqualTo("xyb");
    assertThat(givenTo(new Leaking().set(), Plain::getFirst)).isEqualTo("xy");
  }

  @Test
  void aClassWithoutAFileOfItsOwnIsNotKnown() {
    Runnable hidden = () -> {};
    assertThat(LoadedCode.isKnown(hidden.getClass())).isFalse();
    assertThat(LoadedCode.isKnown(String.class)).isFalse();
  }
}
