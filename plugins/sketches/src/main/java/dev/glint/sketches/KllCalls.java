package dev.glint.sketches;

import static dev.glint.sketches.SketchCall.bytes;
import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.FloatType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;

import dev.glint.error.CallErrors;
import dev.glint.error.SketchErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.datasketches.kll.KllDoublesSketch;
import org.apache.datasketches.kll.KllFloatsSketch;
import org.apache.datasketches.kll.KllLongsSketch;
import org.apache.datasketches.kll.KllSketch;
import org.apache.datasketches.memory.Memory;
import org.jspecify.annotations.Nullable;

/** The {@code kll_} functions, whose names end with the type of the numbers. */
final class KllCalls {
  private static final int MIN_K = 8;
  private static final int OBJECT_BYTES = 200;

  /** Stands for a {@code k} that was not given. */
  private static final int ANY_K = 0;

  /** Asks a sketch about one number. */
  private interface Question extends Serializable {
    Object ask(KllSketch sketch, Number number);
  }

  private KllCalls() {}

  static Expression resolve(Invocation call) {
    String name = call.name();
    SketchCall kll = new SketchCall("KLL", name);
    DataType type =
        name.endsWith("bigint") ? LongType : name.endsWith("float") ? FloatType : DoubleType;
    Kind kind = Kind.of(type);
    return switch (name.substring("kll_".length(), name.lastIndexOf('_'))) {
      case "sketch_agg" -> {
        Expression number =
            kind == Kind.LONG
                ? SketchCall.exact(call, 0, type, Kind.BYTE, Kind.SHORT, Kind.INT)
                : SketchCall.exact(call, 0, type, Kind.FLOAT);
        yield aggregate(call, kll, kind, number);
      }
      case "merge_agg" -> aggregate(call, kll, kind, bytes(call, 0));
      case "sketch_merge" ->
          kll.scalar(
              call,
              DataTypes.BinaryType,
              List.of(bytes(call, 0), bytes(call, 1)),
              values -> {
                KllSketch left = read(kind, values[0]);
                left.merge(read(kind, values[1]));
                return write(left);
              });
      case "sketch_get_n" ->
          kll.scalar(
              call, LongType, List.of(bytes(call, 0)), values -> read(kind, values[0]).getN());
      case "sketch_get_quantile" ->
          asking(
              call,
              kll,
              kind,
              DoubleType,
              type,
              (sketch, rank) -> quantile(name, sketch, rank.doubleValue()));
      case "sketch_get_rank" -> asking(call, kll, kind, type, DoubleType, KllCalls::rank);
      default ->
          kll.scalar(
              call,
              DataTypes.StringType,
              List.of(bytes(call, 0)),
              values -> read(kind, values[0]).toString());
    };
  }

  private static Expression aggregate(
      Invocation call, SketchCall kll, Kind kind, Expression input) {
    int k = call.count() == 1 ? ANY_K : givenK(call);
    return SketchAggregate.of(call, input, List.of(k), () -> new Ranks(kll, kind, k));
  }

  private static int givenK(Invocation call) {
    if (call.constant(1, IntegerType) instanceof Integer k && k >= MIN_K && k <= KllSketch.MAX_K) {
      return k;
    }
    throw CallErrors.mismatch(
        "VALUE_OUT_OF_RANGE",
        "The `k` of `" + call.name() + "` must be from " + MIN_K + " to " + KllSketch.MAX_K + ".");
  }

  /** A question about the second argument, or about each of its elements. */
  private static Expression asking(
      Invocation call,
      SketchCall kll,
      Kind kind,
      DataType given,
      DataType answer,
      Question question) {
    boolean many = call.kind(1) == Kind.ARRAY;
    return kll.scalar(
        call,
        many ? new ArrayType(answer, false) : answer,
        List.of(bytes(call, 0), call.argument(1, many ? new ArrayType(given, true) : given)),
        values -> {
          KllSketch sketch = read(kind, values[0]);
          if (!(values[1] instanceof List<?> numbers)) {
            return question.ask(sketch, (Number) values[1]);
          }
          List<Object> answers = new ArrayList<>();
          for (Object number : numbers) {
            if (number == null) {
              throw CallErrors.mismatch(
                  "UNEXPECTED_NULL", "The array of `" + kll.function() + "` cannot hold NULL.");
            }
            answers.add(question.ask(sketch, (Number) number));
          }
          return answers;
        });
  }

  private static Object quantile(String function, KllSketch sketch, double rank) {
    if (!(rank >= 0 && rank <= 1)) {
      throw SketchErrors.outOfRange(
          "KLL_SKETCH_INVALID_QUANTILE_RANGE", function, "rank", rank, 0, 1);
    } else if (sketch instanceof KllLongsSketch longs) {
      return longs.getQuantile(rank);
    } else if (sketch instanceof KllFloatsSketch floats) {
      return floats.getQuantile(rank);
    }
    return ((KllDoublesSketch) sketch).getQuantile(rank);
  }

  static Object rank(KllSketch sketch, Number number) {
    if (sketch instanceof KllLongsSketch longs) {
      return longs.getRank(number.longValue());
    } else if (sketch instanceof KllFloatsSketch floats) {
      return floats.getRank(number.floatValue());
    }
    return ((KllDoublesSketch) sketch).getRank(number.doubleValue());
  }

  private static KllSketch create(Kind kind, int k) {
    return switch (kind) {
      case LONG -> KllLongsSketch.newHeapInstance(k);
      case FLOAT -> KllFloatsSketch.newHeapInstance(k);
      case DOUBLE -> KllDoublesSketch.newHeapInstance(k);
      default -> throw kind.unexpected();
    };
  }

  static KllSketch read(Kind kind, Object bytes) {
    Memory memory = SketchHeaders.kll((byte[]) bytes);
    return switch (kind) {
      case LONG -> KllLongsSketch.heapify(memory);
      case FLOAT -> KllFloatsSketch.heapify(memory);
      case DOUBLE -> KllDoublesSketch.heapify(memory);
      default -> throw kind.unexpected();
    };
  }

  private static byte[] write(KllSketch sketch) {
    if (sketch instanceof KllLongsSketch longs) {
      return longs.toByteArray();
    } else if (sketch instanceof KllFloatsSketch floats) {
      return floats.toByteArray();
    }
    return ((KllDoublesSketch) sketch).toByteArray();
  }

  /** The numbers, or the sketches, of one group. */
  private static final class Ranks implements SketchState {
    private final SketchCall kll;
    private final Kind kind;
    private final int k;
    private @Nullable KllSketch sketch;

    Ranks(SketchCall kll, Kind kind, int k) {
      this.kll = kll;
      this.kind = kind;
      this.k = k;
    }

    private KllSketch sketch(int usualK) {
      if (sketch == null) {
        sketch = create(kind, k == ANY_K ? usualK : k);
      }
      return sketch;
    }

    @Override
    public void add(Object value) {
      if (value instanceof Long number) {
        ((KllLongsSketch) sketch(KllSketch.DEFAULT_K)).update(number);
      } else if (value instanceof Float number) {
        ((KllFloatsSketch) sketch(KllSketch.DEFAULT_K)).update(number);
      } else if (value instanceof Double number) {
        ((KllDoublesSketch) sketch(KllSketch.DEFAULT_K)).update(number);
      } else {
        merge((byte[]) value);
      }
    }

    @Override
    public void merge(byte[] bytes) {
      kll.guard(
          () -> {
            KllSketch other = read(kind, bytes);
            sketch(other.getK()).merge(other);
          });
    }

    @Override
    public byte[] toBytes() {
      return kll.guarded(
          () ->
              write(sketch == null ? create(kind, k == ANY_K ? KllSketch.DEFAULT_K : k) : sketch));
    }

    /** A sketch starts with room for k numbers, and grows to about three times as many. */
    @Override
    public int sizeInBytes() {
      return OBJECT_BYTES
          + (sketch == null ? 0 : Long.BYTES * sketch.getK() * (sketch.isEstimationMode() ? 3 : 1));
    }
  }
}
