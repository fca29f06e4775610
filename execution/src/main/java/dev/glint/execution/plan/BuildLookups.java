package dev.glint.execution.plan;

import dev.glint.core.task.Task;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.join.JoinBound;
import dev.glint.execution.key.GroupTable;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the scans below a join ask of its build side in order to skip partitions and row groups:
 * which of their partitions' keys it has, and how far its values reach. The answers do not depend
 * on its size, or on whether tasks share its table.
 */
final class BuildLookups {
  /** The build side's other keys are forgotten whenever they are this many, or this large. */
  private static final int MAX_OTHER_KEYS = 1 << 14;

  private static final long MAX_OTHER_BYTES = 1 << 20;

  /** Rows of keys, and the build columns that they must equal. */
  private record Lookup(List<Integer> buildColumns, PackedBatch wanted) implements Serializable {}

  /** Of one partition; the value is null if it has only NULLs. */
  private record Extreme(boolean known, @Nullable Object value) implements Serializable {}

  private final List<BiConsumer<Query, BuildSide>> jobs = new ArrayList<>();
  private boolean started;

  /**
   * Gives, once the build side's stage has finished, the wanted rows that it has; null if it was
   * asked too late.
   */
  Supplier<@Nullable BitSet> findKeys(List<Integer> buildColumns, PackedBatch wanted) {
    Lookup lookup = new Lookup(buildColumns, wanted);
    return ask(
        (query, side) -> {
          List<DataType> types = side.join().buildTypes();
          BitSet found = new BitSet();
          query.run(side.batches(), batches -> find(lookup, types, batches)).forEach(found::or);
          return found;
        });
  }

  /**
   * Gives, once the stage has finished, the build value that the most probe values satisfy a bound
   * with; null if that is not known.
   */
  Supplier<@Nullable Object> findExtreme(JoinBound bound) {
    return ask(
        (query, side) -> {
          List<DataType> types = side.join().buildTypes();
          Comparator<Object> order = TypeOperators.of(bound.build().type())::compareBoxed;
          List<Extreme> parts =
              query.run(side.batches(), batches -> extreme(bound, types, batches));
          return parts.stream().anyMatch(part -> !part.known())
              ? null
              : parts.stream()
                  .map(Extreme::value)
                  .filter(Objects::nonNull)
                  .min(bound.buildIsLess() ? order : order.reversed())
                  .orElse(null);
        });
  }

  private synchronized <T> Supplier<@Nullable T> ask(
      BiFunction<Query, BuildSide, @Nullable T> job) {
    AtomicReference<@Nullable T> answer = new AtomicReference<>();
    if (!started) {
      jobs.add((query, side) -> answer.set(job.apply(query, side)));
    }
    return answer::get;
  }

  /** Runs a job for each question. */
  void run(PlanCompiler compiler, BuildSide side) {
    synchronized (this) {
      started = true;
    }
    if (!side.emptiesJoin()) {
      jobs.forEach(job -> job.accept(compiler.query(), side));
    }
  }

  private static Extreme extreme(
      JoinBound bound, List<DataType> buildTypes, Iterator<PackedBatch> batches) {
    VectorOrder order = TypeOperators.of(bound.build().type()).order();
    int sign = bound.buildIsLess() ? 1 : -1;
    try (Arena arena = new Arena(Task.current().memoryPool(), "HashJoin")) {
      Unpacker build = new Unpacker(buildTypes, arena);
      Evaluator evaluator = new ExpressionBinder(arena, 0).evaluator(bound.build());
      FlatVector best = FlatVector.of(bound.build().type(), arena);
      while (batches.hasNext()) {
        Batch batch = build.unpack(batches.next());
        Vector values;
        try {
          values = evaluator.evaluate(batch);
        } catch (SqlError leftToTheJoin) {
          return new Extreme(false, null);
        }
        for (int row = 0; row < batch.size(); row++) {
          if (!values.isNull(row)
              && (best.size() == 0 || sign * order.compare(values, row, best, 0) < 0)) {
            best.reset();
            best.appendRange(values, row, 1);
          }
        }
      }
      Object value = best.size() == 0 ? null : best.get(0);
      // Boxing replaces the bytes of a string that are not UTF-8.
      return new Extreme(!(value instanceof String text && text.indexOf('\uFFFD') >= 0), value);
    }
  }

  private static BitSet find(
      Lookup lookup, List<DataType> buildTypes, Iterator<PackedBatch> batches) {
    int[] columns = lookup.buildColumns().stream().mapToInt(Integer::intValue).toArray();
    List<DataType> types = lookup.buildColumns().stream().map(buildTypes::get).toList();
    BitSet found = new BitSet();
    try (Arena arena = new Arena(Task.current().memoryPool(), "HashJoin")) {
      Batch wanted = new Unpacker(types, arena).unpack(lookup.wanted());
      Unpacker build = new Unpacker(buildTypes, arena);
      int[] wantedGroups = new int[wanted.size()];
      int[] groups = {};
      while (batches.hasNext()) {
        try (Arena scratch = arena.child()) {
          GroupTable table = new GroupTable(types, scratch);
          table.assign(vectors(wanted), wanted.size(), wantedGroups);
          int maxKeys = 2 * table.size() + MAX_OTHER_KEYS;
          long maxBytes = 2 * scratch.bytes() + MAX_OTHER_BYTES;
          BitSet met = new BitSet();
          while (batches.hasNext() && table.size() < maxKeys && scratch.bytes() < maxBytes) {
            Batch keys = new ProjectedBatch(build.unpack(batches.next()), columns);
            groups = Rows.ensure(groups, keys.size());
            table.assign(vectors(keys), keys.size(), groups);
            for (int row = 0; row < keys.size(); row++) {
              met.set(groups[row]);
            }
          }
          for (int row = 0; row < wanted.size(); row++) {
            if (met.get(wantedGroups[row]) && !hasNull(wanted, row)) {
              found.set(row);
            }
          }
        }
      }
    }
    return found;
  }

  private static Vector[] vectors(Batch batch) {
    Vector[] vectors = new Vector[batch.width()];
    Arrays.setAll(vectors, batch::column);
    return vectors;
  }

  private static boolean hasNull(Batch keys, int row) {
    for (int key = 0; key < keys.width(); key++) {
      if (keys.column(key).isNull(row)) {
        return true;
      }
    }
    return false;
  }
}
