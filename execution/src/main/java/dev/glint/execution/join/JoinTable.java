package dev.glint.execution.join;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.IntegerSet;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The build side of a join, by column, with its index. Once built it is only read, by any number of
 * threads.
 */
final class JoinTable {
  /** Testing this many rows of a key one by one costs about what a secondary index does. */
  private static final int MAX_GROUP_TO_SCAN = 16;

  private static final int ROWS_COMPUTED_AT_ONCE = 1024;

  private final Join join;
  private final Arena arena;
  private final int size;
  private final FlatVector[] columns;
  private final long[] identities;
  private final ParallelPhases building;
  private final Map<Integer, IntFunction<Selector>> filters = new HashMap<>();
  private final Map<Boolean, JoinIndex> possibleMatches = new HashMap<>();
  private @Nullable JoinIndex index;
  private @Nullable SecondaryIndex secondary;

  JoinTable(Join join, List<PackedBatch> batches, Arena arena) {
    this.join = join;
    this.arena = arena;
    this.size = Math.toIntExact(batches.stream().mapToLong(PackedBatch::size).sum());
    this.columns = FlatVector.of(join.buildTypes(), arena);
    this.identities = new long[columns.length];
    Arrays.setAll(identities, column -> DictionaryVector.newIdentity());
    List<Runnable> copies =
        IntStream.range(0, columns.length)
            .<Runnable>mapToObj(column -> () -> concatenate(column, batches))
            .toList();
    this.building =
        new ParallelPhases(
            List.of(
                () -> copies,
                () -> List.of(this::startIndex),
                () -> index().steps(),
                () -> List.of(this::addSecondaryIndex),
                () -> List.of(this::appendNullRow)));
  }

  /** Builds the table, or helps the threads that are building it; call it before anything else. */
  JoinTable build() {
    building.finish();
    return this;
  }

  int size() {
    return size;
  }

  /** The row, after the real ones, that an outer join pairs with a probe row that has no match. */
  int nullRow() {
    return size;
  }

  FlatVector column(int position) {
    return columns[position];
  }

  /** The {@link DictionaryVector#identity} of a column. */
  long identity(int position) {
    return identities[position];
  }

  JoinIndex index() {
    return requireNonNull(index);
  }

  /** What narrows down the rows that {@link #index} finds; null if nothing can, or they are few. */
  @Nullable SecondaryIndex secondaryIndex() {
    return secondary;
  }

  /** The value of an expression for every row. */
  FlatVector compute(Expression expression, Arena memory) {
    FlatVector result = FlatVector.of(expression.type(), memory);
    try (Arena scratch = memory.child()) {
      Evaluator evaluator = new ExpressionBinder(scratch, 0).evaluator(expression);
      TableRows view = new TableRows(this, columns.length, scratch);
      int[] rows = {};
      for (int first = 0; first < size; first += ROWS_COMPUTED_AT_ONCE) {
        int count = Math.min(ROWS_COMPUTED_AT_ONCE, size - first);
        rows = Rows.sequence(rows, first, count);
        result.appendAll(evaluator.evaluate(view.of(rows, count)));
      }
    }
    return result;
  }

  /** For IN: an index by the certain keys, of all rows or of those with a NULL in another key. */
  synchronized JoinIndex possibleMatches(boolean onlyWithNulls) {
    return possibleMatches.computeIfAbsent(
        onlyWithNulls,
        unused -> {
          int[] rows = Rows.sequence(new int[size], 0, size);
          int count = size;
          if (onlyWithNulls) {
            int[] known = rows.clone();
            int knownCount = dropNullKeys(join.keys(), JoinKey.Nulls.UNKNOWN, known, size);
            count = Rows.drop(rows, size, known, knownCount);
          }
          JoinIndex made = newIndex(join.certainKeys(), rows, count);
          made.steps().forEach(Runnable::run);
          return made;
        });
  }

  /**
   * Makes, for a probe column at any position, the test of whether its value may be among those of
   * a build column.
   */
  synchronized IntFunction<Selector> filter(int buildColumn) {
    return filters.computeIfAbsent(buildColumn, this::newFilter);
  }

  private IntFunction<Selector> newFilter(int buildColumn) {
    IntegerSet set =
        index() instanceof BitmapIndex bitmap ? bitmap.members() : integerSet(columns[buildColumn]);
    if (set == null) {
      return new JoinBloomFilter(columns[buildColumn], arena)::selector;
    }
    return column ->
        (batch, rows) -> {
          FixedVector values = batch.column(column).fixed();
          return Rows.dropNulls(values, rows, set.select(values, rows));
        };
  }

  private @Nullable IntegerSet integerSet(FlatVector keys) {
    if (!(keys instanceof FixedVector fixed) || !fixed.layout().isInteger()) {
      return null;
    }
    int[] rows = Rows.sequence(new int[size], 0, size);
    int count = Rows.dropNulls(fixed, rows, size);
    KeyBounds bounds = KeyBounds.of(fixed, rows, count);
    return bounds.suitsBitmap(count) ? bounds.toSet(fixed, rows, count, arena) : null;
  }

  private void concatenate(int column, List<PackedBatch> batches) {
    FlatVector target = columns[column];
    if (target instanceof FixedVector fixed) {
      fixed.extend(size + 1);
    } else if (target instanceof BytesVector bytes) {
      bytes.extendOffsets(size + 1);
      bytes.room(
          batches.stream().mapToLong(batch -> batch.columnBytes(column) - 4L * batch.size()).sum());
    }
    target.reset();
    for (PackedBatch batch : batches) {
      batch.appendTo(column, target);
    }
  }

  private void startIndex() {
    int[] rows = Rows.sequence(new int[size], 0, size);
    index =
        newIndex(join.keys(), rows, dropNullKeys(join.keys(), JoinKey.Nulls.UNKNOWN, rows, size));
  }

  private void addSecondaryIndex() {
    if (!index().hasDuplicates || (join.bounds().isEmpty() && join.alternatives().isEmpty())) {
      return;
    }
    int[] rows = Rows.sequence(new int[size], 0, size);
    int count = dropNullKeys(join.keys(), JoinKey.Nulls.UNKNOWN, rows, size);
    Arena memory = arena.child();
    KeyGroups groups =
        KeyGroups.of(
            index(), rows, dropNullKeys(join.keys(), JoinKey.Nulls.NO_MATCH, rows, count), memory);
    if (groups.typicalSize() <= MAX_GROUP_TO_SCAN) {
      memory.close();
    } else if (join.bounds().isEmpty()) {
      secondary = new DisjunctionIndex(join.alternatives(), this, groups, memory);
    } else {
      secondary = new RangeIndex(join.bounds(), this, groups, memory);
    }
  }

  private JoinIndex newIndex(List<JoinKey> keys, int[] rows, int count) {
    FlatVector[] values = new FlatVector[keys.size()];
    Arrays.setAll(values, key -> columns[keys.get(key).buildColumn()]);
    boolean nullsMatch =
        keys.stream()
            .anyMatch(
                key ->
                    key.nulls() == JoinKey.Nulls.MATCH
                        && columns[key.buildColumn()].mayHaveNulls());
    return JoinIndex.of(
        values,
        nullsMatch,
        size,
        rows,
        dropNullKeys(keys, JoinKey.Nulls.NO_MATCH, rows, count),
        arena);
  }

  private int dropNullKeys(List<JoinKey> keys, JoinKey.Nulls rule, int[] rows, int count) {
    int left = count;
    for (JoinKey key : keys) {
      if (key.nulls() == rule) {
        left = Rows.dropNulls(columns[key.buildColumn()], rows, left);
      }
    }
    return left;
  }

  private void appendNullRow() {
    if (join.kind().givesPairs() && join.kind().keepsUnmatchedProbeRows()) {
      for (FlatVector column : columns) {
        column.appendNull();
      }
    }
  }
}
