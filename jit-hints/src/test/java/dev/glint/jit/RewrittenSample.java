package dev.glint.jit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Code of every kind that is rewritten. It gives a list of what it computed. */
public class RewrittenSample implements Supplier<List<Object>> {
  record Fields(
      boolean z, byte b, char c, short s, int i, long j, float f, double d, String text) {}

  record Empty() {}

  @ColdLambdas
  interface Scale {
    double apply(int value, long factor);

    static Supplier<String> name() {
      return () -> "static";
    }

    default Supplier<Double> ofOne() {
      return () -> apply(1, 1);
    }
  }

  private final int start;

  @OutOfLine
  public RewrittenSample() {
    start = 100;
  }

  @OutOfLine
  private int sum(int count) {
    int sum = start;
    for (int i = 0; i < count; i++) {
      try {
        sum += 6 / i;
      } catch (ArithmeticException e) {
        sum--;
      }
    }
    return sum;
  }

  private static Fields fields(double d, String text) {
    return new Fields(true, (byte) 1, 'c', (short) 2, 3, 4, 5, d, text);
  }

  private static Runnable constant() {
    return () -> {};
  }

  @Override
  public List<Object> get() {
    long wide = start * 3L;
    char letter = (char) start;
    List<Object> results = new ArrayList<>();
    Consumer<Object> add = results::add;
    Function<Integer, Object> ownMethod = this::sum;
    Function<Character, Object> widened = Long::valueOf;
    Function<Integer, String> unboxed = Long::toHexString;
    Function<String, Object> constructor = StringBuilder::new;
    Function<List<Object>, Object> ofInterface = List::size;
    IntFunction<int[]> array = int[]::new;
    Predicate<Boolean> truth = Function.<Boolean>identity()::apply;
    BiFunction<String, String, String> capturing = (a, b) -> a + wide + letter + start + b;
    Scale scale = Math::max;
    IntUnaryOperator kernel = value -> value + 1;
    add.accept(ownMethod.apply(4));
    add.accept(widened.apply('a'));
    add.accept(unboxed.apply(-1));
    add.accept(constructor.apply("new").toString());
    add.accept(ofInterface.apply(results));
    add.accept(array.apply(7).length);
    add.accept(truth.negate().test(true));
    add.accept(capturing.andThen(String::toUpperCase).apply("x", "y"));
    add.accept(List.of(scale.apply(2, 3), scale.ofOne().get(), Scale.name().get()));
    add.accept(
        List.of(kernel.applyAsInt(1), kernel.getClass().isHidden(), constant() == constant()));
    for (Object left :
        List.of(fields(Double.NaN, null), fields(0.0, "a"), fields(-0.0, "a"), new Empty())) {
      add.accept(left.hashCode());
      for (Object right :
          Arrays.asList(fields(Double.NaN, null), fields(0.0, "a"), new Empty(), null)) {
        add.accept(left.equals(right));
      }
    }
    return results;
  }
}
