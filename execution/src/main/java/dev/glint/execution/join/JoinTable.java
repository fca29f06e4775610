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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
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
  private final List<PackedBatch> batches;
  private final int threads;
  private final SharedWork building;
  private final Map<Integer, SharedWork> filtering = new ConcurrentHashMap<>();
  private final Map<Integer, IntFunction<Selector>> filters = new ConcurrentHashMap<>();
  private final Map<Boolean, JoinIndex> possibleMatches = new HashMap<>();
  private final Map<Integer, Optional<EncodedColumn>> encoded = new ConcurrentHashMap<>();
  private @Nullable JoinIndex index;
  private @Nullable SecondaryIndex secondary;

  /** A table that up to {@code threads} threads will {@link #build}. */
  JoinTable(Join join, List<PackedBatch> batches, int threads, Arena arena) {
    this.join = join;
    this.arena = arena;
    this.batches = new ArrayList<>(batches);
    this.threads = threads;
    long rows = 0;
    for (PackedBatch batch : batches) {
      rows += batch.size();
    }
    this.size = Math.toIntExact(rows);
    this.columns = FlatVector.of(join.buildTypes(), arena);
    this.identities = new long[columns.length];
    for (int column = 0; column < columns.length; column++) {
      identities[column] = DictionaryVector.newIdentity();
    }
    this.building = new SharedWork(threads);
  }

  /** Builds the table, or helps the threads that are building it; call it before anything else. */
  JoinTable build() {
    building.once(this::fill);
    return this;
  }

  private void fill() {
    for (int column = 0; column < columns.length; column++) {
      makeRoom(column);
    }
    if (building.parts(size) > 1) {
      ParallelConcatenation.append(batches, columns, size, building);
    } else {
      for (int column = 0; column < columns.length; column++) {
        for (PackedBatch batch : batches) {
          batch.appendTo(column, columns[column]);
        }
      }
    }
    batches.clear();
    int[] rows = Rows.sequence(new int[size], 0, size);
    index =
        newIndex(
            join.keys(),
            rows,
            dropNullKeys(join.keys(), JoinKey.Nulls.UNKNOWN, rows, size),
            building);
    addSecondaryIndex();
    appendNullRow();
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

  /** A column as a dictionary, if that pays. The first thread to ask makes it; none waits. */
  @Nullable EncodedColumn encoded(int position) {
    if (encoded.putIfAbsent(position, Optional.empty()) == null) {
      encoded.put(position, Optional.ofNullable(EncodedColumn.of(columns[position], arena)));
    }
    return requireNonNull(encoded.get(position)).orElse(null);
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
          return newIndex(join.certainKeys(), rows, count, new SharedWork(1));
        });
  }

  /**
   * Makes, for a probe column at any position, the test of whether its value may be among those of
   * a build column.
   */
  IntFunction<Selector> filter(int buildColumn) {
    SharedWork work = filtering.computeIfAbsent(buildColumn, unused -> new SharedWork(threads));
    work.once(() -> filters.put(buildColumn, newFilter(columns[buildColumn], work)));
    return requireNonNull(filters.get(buildColumn));
  }

  private IntFunction<Selector> newFilter(FlatVector keys, SharedWork work) {
    if (index() instanceof BitmapIndex bitmap) {
      return among(bitmap.members());
    }
    int[] rows = Rows.sequence(new int[size], 0, size);
    int count = Rows.dropNulls(keys, rows, size);
    if (keys instanceof FixedVector fixed && fixed.layout().isInteger()) {
      KeyBounds bounds = KeyBounds.of(fixed, rows, count, work);
      if (bounds.suitsBitmap(count)) {
        return among(BitmapIndex.setOf(fixed, rows, count, bounds, work, arena));
      }
    }
    return new JoinBloomFilter(keys, rows, count, work, arena)::selector;
  }

  private static IntFunction<Selector> among(IntegerSet set) {
    return column ->
        (batch, rows) -> {
          FixedVector values = batch.column(column).fixed();
          return Rows.dropNulls(values, rows, set.select(values, rows));
        };
  }

  private void makeRoom(int column) {
    FlatVector target = columns[column];
    if (target instanceof FixedVector fixed) {
      fixed.extend(size + 1);
    } else if (target instanceof BytesVector bytes) {
      bytes.extendOffsets(size + 1);
      long length = 0;
      for (PackedBatch batch : batches) {
        length += batch.columnBytes(column) - 4L * batch.size();
      }
      bytes.room(length);
    }
    target.reset();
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
      secondary = new DisjunctionIndex(join.alternatives(), this, groups, building, memory);
    } else {
      secondary = new RangeIndex(join.bounds(), this, groups, memory);
    }
  }

  private JoinIndex newIndex(List<JoinKey> keys, int[] rows, int count, SharedWork work) {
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
        work,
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
