package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reusable view of chosen rows of another batch. A column is gathered when it is first read, so
 * kernels always see dense vectors and unread columns cost nothing.
 */
public final class Selection implements Batch {
  private final Arena arena;
  private Batch source = Batch.of(0);
  private int[] rows = {};
  private int count;
  private boolean isWhole;
  private int[] consecutive = {};
  private @Nullable Gatherer[] gatherers = {};
  private @Nullable Vector[] gathered = {};

  /**
   * For each column of arrays or maps, its identity since {@link #startSource}; null before that.
   */
  private long @Nullable [] listIdentities;

  public Selection(Arena arena) {
    this.arena = arena;
  }

  /**
   * Says that all views until the next call are of one batch. Its arrays and maps then have an
   * identity, so that work on one which many rows repeat is done once.
   */
  public void startSource() {
    listIdentities = new long[gathered.length];
  }

  /** The given rows, which may repeat and come in any order. The array is borrowed. */
  @OutOfLine
  public Batch of(Batch batch, int[] chosen, int size) {
    source = batch;
    rows = chosen;
    count = size;
    isWhole = false;
    Arrays.fill(gathered, null);
    return this;
  }

  /** The given rows, which are distinct and ascending; the batch itself if they are all of it. */
  public Batch subset(Batch batch, int[] chosen, int size) {
    return size == batch.size() ? batch : of(batch, chosen, size);
  }

  /**
   * Consecutive rows. Even if they are the whole batch, a column of long values that is made flat
   * takes this view's memory and not that of the batch's maker.
   */
  public Batch range(Batch batch, int first, int size) {
    boolean all = size == batch.size();
    if (!all) {
      consecutive = Rows.sequence(consecutive, first, size);
    }
    of(batch, consecutive, size);
    isWhole = all;
    return this;
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  @OutOfLine
  public Vector column(int index) {
    if (index >= gathered.length) {
      int length = Math.max(index + 1, 2 * gathered.length);
      gathered = Arrays.copyOf(gathered, length);
      gatherers = Arrays.copyOf(gatherers, length);
    }
    Vector vector = gathered[index];
    if (vector == null) {
      Gatherer gatherer = gatherers[index];
      if (gatherer == null) {
        gatherer = new Gatherer(arena);
        gatherers[index] = gatherer;
      }
      Vector column = source.column(index);
      vector = isWhole ? gatherer.adopt(column) : gatherer.gather(column, rows, count);
      gathered[index] = vector;
      if (listIdentities != null
          && vector instanceof DictionaryVector lists
          && lists.identity() == DictionaryVector.TRANSIENT
          && lists.base() instanceof ListVector) {
        listIdentities =
            index < listIdentities.length
                ? listIdentities
                : Arrays.copyOf(listIdentities, gathered.length);
        if (listIdentities[index] == DictionaryVector.TRANSIENT) {
          listIdentities[index] = DictionaryVector.newIdentity();
        }
        lists.set(
            lists.base(), listIdentities[index], lists.indices(), count, lists.mayHaveNulls());
      }
    }
    return vector;
  }
}
