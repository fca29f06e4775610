package dev.glint.sketches;

import static dev.glint.sketches.SketchCall.bytes;
import static dev.glint.sql.types.DataTypes.BinaryType;

import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import org.apache.datasketches.theta.CompactSketch;
import org.apache.datasketches.theta.Intersection;
import org.apache.datasketches.theta.SetOperation;
import org.apache.datasketches.theta.Union;

/** The {@code theta_} functions. */
final class ThetaCalls {
  private static final int OBJECT_BYTES = 200;

  private ThetaCalls() {}

  static Expression resolve(Invocation call) {
    SketchCall theta = new SketchCall("THETA", call.name());
    return switch (call.name()) {
      case "theta_sketch_agg", "theta_union_agg" -> {
        boolean ofKeys = call.name().equals("theta_sketch_agg");
        Expression input = ofKeys ? SketchKeys.ofTheta(call) : bytes(call, 0);
        int lg = theta.lgEntries(call, 1);
        yield SketchAggregate.of(
            call, input, List.of(lg), () -> new Either(theta, union(lg), ofKeys));
      }
      case "theta_intersection_agg" ->
          SketchAggregate.of(call, bytes(call, 0), List.of(), () -> new Common(theta));
      case "theta_union" ->
          theta.scalar(
              call,
              BinaryType,
              List.of(
                  bytes(call, 0), bytes(call, 1), SketchCall.exact(call, 2, DataTypes.IntegerType)),
              values ->
                  write(union(theta.lgEntries(values[2])).union(read(values[0]), read(values[1]))));
      case "theta_intersection" ->
          theta.scalar(
              call,
              BinaryType,
              List.of(bytes(call, 0), bytes(call, 1)),
              values ->
                  write(
                      SetOperation.builder()
                          .buildIntersection()
                          .intersect(read(values[0]), read(values[1]))));
      case "theta_difference" ->
          theta.scalar(
              call,
              BinaryType,
              List.of(bytes(call, 0), bytes(call, 1)),
              values ->
                  write(
                      SetOperation.builder().buildANotB().aNotB(read(values[0]), read(values[1]))));
      default ->
          theta.scalar(
              call,
              DataTypes.LongType,
              List.of(bytes(call, 0)),
              values -> Math.round(read(values[0]).getEstimate()));
    };
  }

  static CompactSketch read(Object bytes) {
    return CompactSketch.heapify(SketchHeaders.theta((byte[]) bytes));
  }

  private static byte[] write(CompactSketch sketch) {
    return sketch.toByteArrayCompressed();
  }

  private static Union union(int lgEntries) {
    return SetOperation.builder().setLogNominalEntries(lgEntries).buildUnion();
  }

  /** The union of keys, or of sketches. */
  private record Either(SketchCall theta, Union union, boolean ofKeys) implements SketchState {
    @Override
    public void add(Object value) {
      if (value instanceof Long number) {
        union.update(number.longValue());
      } else if (value instanceof Double number) {
        union.update(number.doubleValue());
      } else if (ofKeys) {
        union.update((byte[]) value);
      } else {
        merge((byte[]) value);
      }
    }

    @Override
    public void merge(byte[] bytes) {
      theta.guard(() -> union.union(read(bytes)));
    }

    @Override
    public byte[] toBytes() {
      return theta.guarded(() -> write(union.getResult()));
    }

    @Override
    public int sizeInBytes() {
      return OBJECT_BYTES + union.getCurrentBytes();
    }
  }

  private static final class Common implements SketchState {
    private final SketchCall theta;
    private final Intersection common = SetOperation.builder().buildIntersection();
    private int entries;

    Common(SketchCall theta) {
      this.theta = theta;
    }

    @Override
    public void merge(byte[] bytes) {
      theta.guard(
          () -> {
            CompactSketch sketch = read(bytes);
            entries = common.hasResult() ? entries : sketch.getRetainedEntries();
            common.intersect(sketch);
          });
    }

    @Override
    public byte[] toBytes() {
      return theta.guarded(
          () -> write(common.hasResult() ? common.getResult() : union(4).getResult()));
    }

    @Override
    public int sizeInBytes() {
      return OBJECT_BYTES + 2 * Long.BYTES * entries;
    }
  }
}
