package dev.glint.execution.scan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reader's current window as a batch that filters narrow step by step. A column is decoded when
 * it is first read, for the rows that are left by then.
 */
final class FilteredScanBatch implements Batch {
  private static final int UNREAD = -1;

  private final SplitReader<?> reader;
  private final Arena arena;
  private final Column[] columns;

  /**
   * Step {@code s} kept, of the rows before it, those at {@code kept[s]}, which are the window's
   * {@code rows[s]}.
   */
  private final int[][] kept;

  private final int[][] rows;
  private int steps;
  private int size;

  FilteredScanBatch(SplitReader<?> reader, int width, int maxSteps, Arena arena) {
    this.reader = reader;
    this.arena = arena;
    this.kept = new int[maxSteps + 1][0];
    this.rows = new int[maxSteps + 1][0];
    this.columns = new Column[width];
    Arrays.setAll(columns, column -> new Column());
  }

  /** Starts over on a window of so many rows. */
  void reset(int count) {
    size = count;
    steps = 0;
    for (Column column : columns) {
      column.readAt = UNREAD;
    }
  }

  /** Keeps the rows that a selector chooses. */
  @OutOfLine
  void narrow(Selector selector) {
    kept[steps] = Rows.ensure(kept[steps], size);
    int[] chosen = kept[steps];
    int count = selector.select(this, chosen);
    if (count == size) {
      return;
    }
    if (steps == 0) {
      rows[0] = chosen;
    } else {
      rows[steps] = Rows.ensure(rows[steps], count);
      compose(rows[steps - 1], chosen, count, rows[steps]);
    }
    steps++;
    size = count;
  }

  private static void compose(int[] outer, int[] inner, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = outer[inner[i]];
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int width() {
    return columns.length;
  }

  @Override
  @OutOfLine
  public Vector column(int index) {
    Column column = columns[index];
    if (column.readAt == UNREAD) {
      try {
        column.read = reader.read(index, steps == 0 ? null : rows[steps - 1], size);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      column.current = column.read;
      column.readAt = steps;
      column.currentAt = steps;
    } else if (column.currentAt != steps) {
      column.current =
          column.gatherer.gather(requireNonNull(column.read), positionsSince(column), size);
      column.currentAt = steps;
    }
    return requireNonNull(column.current);
  }

  /** Where the remaining rows are in a column that was read some steps ago. */
  private int[] positionsSince(Column column) {
    if (column.readAt == 0) {
      return rows[steps - 1];
    }
    int[] positions = kept[steps - 1];
    for (int step = steps - 2; step >= column.readAt; step--) {
      column.positions = Rows.ensure(column.positions, size);
      compose(kept[step], positions, size, column.positions);
      positions = column.positions;
    }
    return positions;
  }

  private final class Column {
    final Gatherer gatherer = new Gatherer(arena);
    int[] positions = {};
    @Nullable Vector read;
    int readAt = UNREAD;
    @Nullable Vector current;
    int currentAt;
  }
}
