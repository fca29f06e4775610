package dev.glint.sketches;

import static dev.glint.sketches.SketchCall.bytes;
import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.BooleanType;

import dev.glint.error.SketchErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import org.apache.datasketches.hll.HllSketch;
import org.apache.datasketches.hll.TgtHllType;
import org.apache.datasketches.hll.Union;
import org.jspecify.annotations.Nullable;

/** The {@code hll_} functions. */
final class HllCalls {
  private static final int USUAL_LG_K = 12;
  private static final int OBJECT_BYTES = 200;

  private HllCalls() {}

  static Expression resolve(Invocation call) {
    SketchCall hll = new SketchCall("HLL", call.name());
    return switch (call.name()) {
      case "hll_sketch_agg" -> {
        Expression key = SketchKeys.ofHll(call);
        int given = hll.size(call, 1, "lgConfigK", "HLL_K_MUST_BE_CONSTANT");
        int lgK = hll.within("HLL_INVALID_LG_K", "lgConfigK", given, 4, 21);
        yield SketchAggregate.of(call, key, List.of(lgK), () -> new Distinct(lgK));
      }
      case "hll_union_agg" -> {
        SketchCall.exact(call, 1, BooleanType);
        boolean mixes = Boolean.TRUE.equals(call.constant(1, BooleanType));
        yield SketchAggregate.of(
            call, bytes(call, 0), List.of(mixes), () -> new Merged(hll, mixes));
      }
      case "hll_union" ->
          hll.scalar(
              call,
              BinaryType,
              List.of(bytes(call, 0), bytes(call, 1), SketchCall.exact(call, 2, BooleanType)),
              values -> union(hll, read(values[0]), read(values[1]), (Boolean) values[2]));
      default ->
          hll.scalar(
              call,
              DataTypes.LongType,
              List.of(bytes(call, 0)),
              values -> Math.round(read(values[0]).getEstimate()));
    };
  }

  static HllSketch read(Object bytes) {
    return HllSketch.heapify(SketchHeaders.hll((byte[]) bytes));
  }

  private static byte[] union(SketchCall hll, HllSketch first, HllSketch second, boolean mixes) {
    checkSizes(hll, first.getLgConfigK(), second.getLgConfigK(), mixes);
    return union(first, second).toUpdatableByteArray();
  }

  private static HllSketch union(HllSketch first, HllSketch second) {
    Union union = new Union(Math.min(first.getLgConfigK(), second.getLgConfigK()));
    union.update(first);
    union.update(second);
    return union.getResult(TgtHllType.HLL_8);
  }

  private static void checkSizes(SketchCall hll, int first, int second, boolean mixes) {
    if (first != second && !mixes) {
      throw SketchErrors.differentLgK(hll.function(), first, second);
    }
  }

  private static final class Distinct implements SketchState {
    private HllSketch sketch;

    Distinct(int lgK) {
      sketch = new HllSketch(lgK, TgtHllType.HLL_8);
    }

    @Override
    public void add(Object key) {
      if (key instanceof Long number) {
        sketch.update(number.longValue());
      } else {
        sketch.update((byte[]) key);
      }
    }

    @Override
    public void merge(byte[] bytes) {
      sketch = union(sketch, read(bytes));
    }

    @Override
    public byte[] toBytes() {
      return sketch.toUpdatableByteArray();
    }

    @Override
    public int sizeInBytes() {
      return OBJECT_BYTES + sketch.getUpdatableSerializationBytes();
    }
  }

  /** The first sketch gives the size. */
  private static final class Merged implements SketchState {
    private final SketchCall hll;
    private final boolean mixes;
    private @Nullable Union union;

    Merged(SketchCall hll, boolean mixes) {
      this.hll = hll;
      this.mixes = mixes;
    }

    @Override
    public void merge(byte[] bytes) {
      hll.guard(
          () -> {
            HllSketch sketch = read(bytes);
            if (union == null) {
              union = new Union(sketch.getLgConfigK());
            }
            checkSizes(hll, union.getLgConfigK(), sketch.getLgConfigK(), mixes);
            union.update(sketch);
          });
    }

    @Override
    public byte[] toBytes() {
      Union all = union == null ? new Union(USUAL_LG_K) : union;
      return hll.guarded(() -> all.getResult(TgtHllType.HLL_8).toUpdatableByteArray());
    }

    @Override
    public int sizeInBytes() {
      return OBJECT_BYTES + (union == null ? 0 : union.getUpdatableSerializationBytes());
    }
  }
}
