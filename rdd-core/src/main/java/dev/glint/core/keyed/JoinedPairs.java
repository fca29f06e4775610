package dev.glint.core.keyed;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pairs of a join, streamed: a key's product is never held in memory. */
public final class JoinedPairs<V, W, P> extends Lookahead<P> {
  /** Makes a joined value. A side that has no match is null. */
  public interface Joiner<V, W, R> extends Serializable {
    R join(V left, W right);
  }

  private static final List<@Nullable Object> NO_MATCH = Collections.singletonList(null);

  private final PairJoinKind kind;
  private final Joiner<V, W, ?> joiner;
  private final Task task;
  private final Tuples tuples;
  private final CoGroupCursor groups;
  private Iterator<?> lefts = Collections.emptyIterator();
  private Iterator<?> rights = Collections.emptyIterator();
  private @Nullable Object left;

  public JoinedPairs(
      PairJoinKind kind, List<Iterator<Block>> inputs, Joiner<V, W, ?> joiner, Task task) {
    this.kind = kind;
    this.joiner = joiner;
    this.task = task;
    this.tuples = task.codec().tuples();
    this.groups =
        new CoGroupCursor(inputs, new boolean[] {!kind.keepsRight, !kind.keepsLeft}, task);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // The types are the inputs'; values may be null.
  protected boolean advance() {
    task.checkCancelled();
    while (!rights.hasNext()) {
      if (lefts.hasNext()) {
        left = lefts.next();
        rights = valuesOf(1);
      } else if (groups.next()) {
        lefts = keepsCurrentKey() ? valuesOf(0) : Collections.emptyIterator();
        rights = Collections.emptyIterator();
      } else {
        return false;
      }
    }
    return found((P) tuples.pair(groups.key(), joiner.join((V) left, (W) rights.next())));
  }

  private boolean keepsCurrentKey() {
    if (groups.buffer(0).isEmpty()) {
      return kind.keepsRight;
    }
    return groups.buffer(1).isEmpty() ? kind.keepsLeft : kind.keepsMatches;
  }

  private Iterator<?> valuesOf(int side) {
    ValueBuffer buffer = groups.buffer(side);
    return buffer.isEmpty() ? NO_MATCH.iterator() : buffer.iterator();
  }
}
