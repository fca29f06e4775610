package dev.glint.functions.misc;

import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.StringType;
import static java.util.Objects.requireNonNull;

import dev.glint.algorithms.XorShift;
import dev.glint.error.CallErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.io.Serializable;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomAdaptor;

/**
 * Random values. A seed gives Spark's sequence in each partition; without one, a seed is drawn when
 * the query is analysed, so that a task that runs again gives the same values.
 */
public final class RandomValues extends Family {
  private static final String ALPHABET =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final int LONGEST_STRING = 1 << 28;

  /** Draws the value of one row. */
  @FunctionalInterface
  private interface Draw extends Serializable {
    void apply(Random random, Vector[] arguments, int row, FlatVector out);
  }

  public RandomValues() {
    super("Random values");
    scalar("rand", "A double, evenly distributed from 0 up to 1.")
        .alias("random")
        .parameters("seed")
        .example("round(rand(42), 4)", "0.6192")
        .named((function, names) -> Declaration.callText("rand", names))
        .resolvedBy(0, 1, call -> evenly(seed(call, 0)));
    scalar("randn", "A double from the standard normal distribution.")
        .parameters("seed")
        .example("round(randn(0), 4)", "1.6035")
        .resolvedBy(
            0,
            1,
            call ->
                draw(
                    "randn",
                    seed(call, 0),
                    false,
                    DoubleType,
                    List.of(),
                    (random, arguments, row, out) ->
                        ((FixedVector) out).appendDouble(random.nextGaussian())));
    scalar("uniform", "A number evenly distributed between two constants; an integer if both are.")
        .parameters("min", "max", "seed")
        .example("uniform(0, 100, 1)", "63")
        .resolvedBy(2, 3, RandomValues::uniform);
    scalar("randstr", "A string of so many random letters and digits.")
        .parameters("length", "seed")
        .example("randstr(5, 1)", "fYxVf")
        .resolvedBy(1, 2, RandomValues::string);
    scalar("uuid", "A version 4 UUID, which is not fit to be a secret.")
        .parameters("seed")
        .example("length(uuid())", "36")
        .named((function, names) -> "uuid()")
        .resolvedBy(
            0,
            1,
            call ->
                draw(
                    "uuid",
                    seed(call, 0),
                    true,
                    StringType,
                    List.of(),
                    (random, arguments, row, out) ->
                        out.append(
                            new UUID(
                                    random.nextLong() & ~0xF000L | 0x4000,
                                    random.nextLong() & -1L >>> 2 | Long.MIN_VALUE)
                                .toString())));
    scalar("shuffle", "The array's elements in a random order.")
        .parameters("array", "seed")
        .example("shuffle(array(1, 2, 3, 4, 5), 7)", "[1, 2, 5, 3, 4]")
        .named((function, names) -> Declaration.callText(function, names.subList(0, 1)))
        .resolvedBy(
            1,
            2,
            call -> {
              if (call.kind(0) != Kind.ARRAY) {
                throw call.unexpectedType(0, "an array");
              }
              return draw(
                  "shuffle",
                  seed(call, 1),
                  true,
                  call.type(0),
                  List.of(call.argument(0)),
                  RandomValues::shuffle);
            });
  }

  private static long seed(Invocation call, int position) {
    if (position >= call.count()) {
      return ThreadLocalRandom.current().nextLong();
    }
    if (!call.argument(position).foldable()) {
      throw call.name().equals("uniform") || call.name().equals("randstr")
          ? CallErrors.notConstant(call.name(), position)
          : CallErrors.seedNotConstant(call.name());
    }
    Kind kind = call.kind(position);
    if (kind != Kind.INT && kind != Kind.LONG && kind != Kind.NULL) {
      throw call.unexpectedType(position, "INT or BIGINT");
    }
    return call.constant(position, LongType) instanceof Long seed ? seed : 0;
  }

  private static Expression draw(
      String name,
      long seed,
      boolean twister,
      DataType type,
      List<Expression> arguments,
      Draw draw) {
    return new CallBuilder(name, seed, type, arguments)
        .positional()
        .infallible()
        .rowsWith(
            (call, binder) -> {
              Random random =
                  twister
                      ? RandomAdaptor.createAdaptor(new MersenneTwister(seed + binder.partition()))
                      : new XorShift(seed + binder.partition());
              return (values, row, out) -> draw.apply(random, values, row, out);
            });
  }

  private static Expression evenly(long seed) {
    return draw(
        "rand",
        seed,
        false,
        DoubleType,
        List.of(),
        (random, arguments, row, out) -> ((FixedVector) out).appendDouble(random.nextDouble()));
  }

  private static Expression uniform(Invocation call) {
    for (int i = 0; i < 2; i++) {
      if (!call.kind(i).isNumeric() && call.kind(i) != Kind.NULL) {
        throw call.unexpectedType(i, "a number");
      }
    }
    DataType type = uniformType(call.type(0), call.type(1));
    if (!(call.constant(0, DoubleType) instanceof Double from
        && call.constant(1, DoubleType) instanceof Double to)) {
      return Literal.ofNull(type);
    }
    return call.cast(
        call.invoke(
            "+", Literal.of(from), call.invoke("*", Literal.of(to - from), evenly(seed(call, 2)))),
        type);
  }

  /** The type of the bound that is the less exact, or the wider of two that are alike. */
  private static DataType uniformType(DataType first, DataType second) {
    Kind a = Kind.of(first);
    Kind b = Kind.of(second);
    if (a == Kind.NULL || b == Kind.NULL) {
      return DoubleType;
    } else if (a.isFloating() != b.isFloating()) {
      return a.isFloating() ? first : second;
    } else if (a.isIntegral() != b.isIntegral()) {
      return a.isIntegral() ? second : first;
    }
    return requireNonNull(TypeCoercion.wider(first, second, true));
  }

  @SuppressWarnings("RandomModInteger") // Spark draws so, and a seed must give its strings.
  private static Expression string(Invocation call) {
    int length = call.constant(0, IntegerType) instanceof Integer given ? given : 0;
    if (length < 0 || length > LONGEST_STRING) {
      throw CallErrors.mismatch(
          "VALUE_OUT_OF_RANGE",
          "The length of `randstr` must be from 0 to " + LONGEST_STRING + ", not " + length + ".");
    }
    return draw(
        "randstr",
        seed(call, 1),
        false,
        StringType,
        List.of(Literal.of(length)),
        (random, arguments, row, out) -> {
          for (int i = 0; i < length; i++) {
            ((BytesVector) out)
                .write((byte) ALPHABET.charAt(Math.abs(random.nextInt() % ALPHABET.length())));
          }
          ((BytesVector) out).endValue();
        });
  }

  private static void shuffle(Random random, Vector[] arguments, int row, FlatVector out) {
    ListVector lists = (ListVector) arguments[0].base();
    int index = arguments[0].index(row);
    int[] order = new int[lists.length(index)];
    for (int i = 0; i < order.length; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = lists.start(index) + i;
    }
    ((ListVector) out).elements().appendRows(lists.elements(), order, 0, order.length);
    ((ListVector) out).endValue();
  }
}
