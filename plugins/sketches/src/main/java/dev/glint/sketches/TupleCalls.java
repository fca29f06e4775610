package dev.glint.sketches;

import static dev.glint.sketches.SketchCall.bytes;
import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;
import dev.glint.sketches.TupleSummaries.Mode;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import org.apache.datasketches.tuple.AnotB;
import org.apache.datasketches.tuple.Intersection;
import org.apache.datasketches.tuple.Sketch;
import org.apache.datasketches.tuple.Union;
import org.apache.datasketches.tuple.UpdatableSketch;
import org.apache.datasketches.tuple.UpdatableSketchBuilder;
import org.apache.datasketches.tuple.UpdatableSummary;

/** The {@code tuple_} functions. */
final class TupleCalls {
  private static final int OBJECT_BYTES = 1000;
  private static final int ENTRY_BYTES = 48;

  private TupleCalls() {}

  static Expression resolve(Invocation call) {
    String name = call.name();
    SketchCall tuple = new SketchCall("TUPLE", name);
    boolean real = name.endsWith("_double");
    String operation = name.substring("tuple_".length(), name.lastIndexOf('_'));
    boolean theta = operation.endsWith("_theta");
    return switch (operation) {
      case "sketch_agg", "union_agg" -> {
        Expression input =
            operation.equals("union_agg")
                ? bytes(call, 0)
                : call.invoke(
                    "struct",
                    SketchKeys.ofTheta(call),
                    call.argument(1, real ? DoubleType : IntegerType));
        int lg = tuple.lgEntries(call, call.count() - 2);
        Mode mode = constantMode(call);
        yield SketchAggregate.of(
            call,
            input,
            List.of(lg, mode),
            () -> new Either<>(tuple, TupleSummaries.of(name, mode), lg));
      }
      case "intersection_agg" -> {
        Mode mode = constantMode(call);
        yield SketchAggregate.of(
            call,
            bytes(call, 0),
            List.of(mode),
            () -> new Common<>(tuple, TupleSummaries.of(name, mode)));
      }
      case "union", "union_theta" ->
          tuple.scalar(
              call,
              BinaryType,
              List.of(
                  bytes(call, 0),
                  bytes(call, 1),
                  SketchCall.exact(call, 2, IntegerType),
                  call.string(3)),
              values ->
                  union(summaries(name, values[3]), values, theta, tuple.lgEntries(values[2])));
      case "intersection", "intersection_theta" ->
          tuple.scalar(
              call,
              BinaryType,
              List.of(bytes(call, 0), bytes(call, 1), call.string(2)),
              values -> intersection(summaries(name, values[2]), values, theta));
      case "difference", "difference_theta" ->
          tuple.scalar(
              call,
              BinaryType,
              List.of(bytes(call, 0), bytes(call, 1)),
              values -> difference(TupleSummaries.of(name, Mode.SUM), values, theta));
      case "sketch_summary" ->
          tuple.scalar(
              call,
              real ? DoubleType : DataTypes.LongType,
              List.of(bytes(call, 0), call.string(1)),
              values -> summaries(name, values[1]).total(values[0]));
      default ->
          tuple.scalar(
              call,
              DoubleType,
              List.of(bytes(call, 0)),
              values -> {
                Sketch<?> sketch = TupleSummaries.of(name, Mode.SUM).read(values[0]);
                return theta ? sketch.getTheta() : sketch.getEstimate();
              });
    };
  }

  private static Mode constantMode(Invocation call) {
    return Mode.named(call.name(), call.constant(call.count() - 1, StringType));
  }

  private static TupleSummaries<?, ?> summaries(String function, Object mode) {
    return TupleSummaries.of(function, Mode.named(function, mode));
  }

  /** The keys of a theta sketch get the summary that changes no other. */
  private static <U extends Number, S extends UpdatableSummary<U>> byte[] union(
      TupleSummaries<U, S> summaries, Object[] sketches, boolean theta, int lgEntries) {
    Union<S> union = new Union<>(1 << lgEntries, summaries.operations());
    Sketch<S> first = summaries.read(sketches[0]);
    return (theta
            ? union.union(first, ThetaCalls.read(sketches[1]), summaries.factory().newSummary())
            : union.union(first, summaries.read(sketches[1])))
        .toByteArray();
  }

  private static <U extends Number, S extends UpdatableSummary<U>> byte[] intersection(
      TupleSummaries<U, S> summaries, Object[] sketches, boolean theta) {
    Intersection<S> common = new Intersection<>(summaries.operations());
    Sketch<S> first = summaries.read(sketches[0]);
    return (theta
            ? common.intersect(
                first, ThetaCalls.read(sketches[1]), summaries.factory().newSummary())
            : common.intersect(first, summaries.read(sketches[1])))
        .toByteArray();
  }

  private static <U extends Number, S extends UpdatableSummary<U>> byte[] difference(
      TupleSummaries<U, S> summaries, Object[] sketches, boolean theta) {
    Sketch<S> first = summaries.read(sketches[0]);
    return (theta
            ? AnotB.aNotB(first, ThetaCalls.read(sketches[1]))
            : AnotB.aNotB(first, summaries.read(sketches[1])))
        .toByteArray();
  }

  /** The union of pairs of a key and a summary, and of sketches. */
  private static final class Either<U extends Number, S extends UpdatableSummary<U>>
      implements SketchState {
    private final SketchCall tuple;
    private final TupleSummaries<U, S> summaries;
    private final int entries;
    private final UpdatableSketch<U, S> added;
    private final Union<S> merged;
    private long mergedEntries;

    Either(SketchCall tuple, TupleSummaries<U, S> summaries, int lgEntries) {
      this.tuple = tuple;
      this.summaries = summaries;
      this.entries = 1 << lgEntries;
      this.added =
          new UpdatableSketchBuilder<U, S>(summaries.factory()).setNominalEntries(entries).build();
      this.merged = new Union<>(entries, summaries.operations());
    }

    @Override
    public void add(Object value) {
      if (!(value instanceof List<?> pair)) {
        merge((byte[]) value);
      } else if (pair.get(1) != null) {
        U summary = summaries.boxed().cast(pair.get(1));
        if (pair.get(0) instanceof Long key) {
          added.update(key.longValue(), summary);
        } else if (pair.get(0) instanceof Double key) {
          added.update(key.doubleValue(), summary);
        } else if (pair.get(0) instanceof byte[] key) {
          added.update(key, summary);
        }
      }
    }

    @Override
    public void merge(byte[] bytes) {
      tuple.guard(
          () -> {
            Sketch<S> sketch = summaries.read(bytes);
            mergedEntries = Math.min(2L * entries, mergedEntries + sketch.getRetainedEntries());
            merged.union(sketch);
          });
    }

    @Override
    public byte[] toBytes() {
      if (merged.getResult().isEmpty()) {
        return added.compact().toByteArray();
      }
      return tuple.guarded(
          () ->
              new Union<>(entries, summaries.operations())
                  .union(merged.getResult(), added)
                  .toByteArray());
    }

    @Override
    public int sizeInBytes() {
      long bytes = OBJECT_BYTES + ENTRY_BYTES * (mergedEntries + added.getRetainedEntries());
      return (int) Math.min(Integer.MAX_VALUE, bytes);
    }
  }

  private static final class Common<U extends Number, S extends UpdatableSummary<U>>
      implements SketchState {
    private final SketchCall tuple;
    private final TupleSummaries<U, S> summaries;
    private final Intersection<S> common;
    private int entries;

    Common(SketchCall tuple, TupleSummaries<U, S> summaries) {
      this.tuple = tuple;
      this.summaries = summaries;
      this.common = new Intersection<>(summaries.operations());
    }

    @Override
    public void merge(byte[] bytes) {
      tuple.guard(
          () -> {
            Sketch<S> sketch = summaries.read(bytes);
            entries = common.hasResult() ? entries : sketch.getRetainedEntries();
            common.intersect(sketch);
          });
    }

    @Override
    public byte[] toBytes() {
      return tuple.guarded(
          () ->
              (common.hasResult()
                      ? common.getResult()
                      : new Union<>(summaries.operations()).getResult())
                  .toByteArray());
    }

    @Override
    public int sizeInBytes() {
      return (int) Math.min(Integer.MAX_VALUE, OBJECT_BYTES + (long) ENTRY_BYTES * entries);
    }
  }
}
