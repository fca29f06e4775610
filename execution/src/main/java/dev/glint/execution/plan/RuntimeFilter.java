package dev.glint.execution.plan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.join.JoinBound;
import dev.glint.execution.scan.ColumnFilter;
import dev.glint.execution.scan.KeyFilter;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.type.TypeOperators;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A filter on a column that a join will have learnt from its build side. A scan that can use it
 * waits for that stage.
 *
 * @param computed the join's key as a function of the column, whose position in it means nothing;
 *     null if the key is the column itself. Such a filter only prunes partitions
 */
public record RuntimeFilter(int column, @Nullable Expression computed, BuildValues build) {
  /** What a build side will know once its stage has finished. */
  sealed interface BuildValues {
    Stage<?> stage();
  }

  /**
   * The key that values must be among.
   *
   * @param filter gives null if nothing is known of the keys
   */
  record BuildKey(
      int column, Stage<?> stage, Supplier<@Nullable KeyFilter> filter, BuildLookups lookups)
      implements BuildValues {}

  /**
   * An inequality that values must satisfy with some build row.
   *
   * @param keyless whether the join has nothing else to narrow its probe side by
   */
  record BuildBound(JoinBound bound, boolean keyless, Stage<?> stage, BuildLookups lookups)
      implements BuildValues {}

  RuntimeFilter at(int position) {
    return new RuntimeFilter(position, computed, build);
  }

  /** The same filter on the input of an expression that gives the column; null if there is none. */
  @Nullable RuntimeFilter below(Expression value) {
    if (value instanceof ColumnRef source) {
      return at(source.index());
    }
    List<ColumnRef> read = new ArrayList<>();
    value.forEach(
        node -> {
          if (node instanceof ColumnRef source) {
            read.add(source);
          }
        });
    return !read.isEmpty()
            && value.isPure()
            && read.stream().allMatch(source -> source.index() == read.get(0).index())
            && equalIsIdentical(read.get(0).type())
        ? new RuntimeFilter(read.get(0).index(), keyOver(value), build)
        : null;
  }

  /** A filter moves between columns that are equal, and a function can tell 0.0 from -0.0. */
  private static boolean equalIsIdentical(DataType type) {
    return !Kind.of(type).isFloating()
        && !Kind.of(type).isNested()
        && TypeOperators.of(type).comparesAsStored();
  }

  /** The join's key, where an expression gives the column. */
  Expression keyOver(Expression value) {
    return computed == null
        ? value
        : computed.transformUp(node -> node instanceof ColumnRef ? value : node);
  }

  /** Only once the stage has finished. */
  @Nullable ColumnFilter resolve() {
    KeyFilter keys = computed == null && build instanceof BuildKey key ? key.filter().get() : null;
    return keys == null ? null : new ColumnFilter(column, keys);
  }
}
