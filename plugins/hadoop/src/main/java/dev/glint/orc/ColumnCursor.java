package dev.glint.orc;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** One of a scan's columns in a stripe. It stays behind until one of its rows is needed. */
final class ColumnCursor {
  private final OpenStripe stripe;
  private final OrcColumn column;
  private final String name;
  private final boolean indexed;
  private final FlatVector spare;
  private final Gatherer gatherer;
  private long position;

  ColumnCursor(OpenStripe stripe, @Nullable OrcType stored, OrcColumn column, StructField field) {
    this.stripe = stripe;
    this.column = column;
    this.name = field.name();
    this.indexed = stored != null && stripe.isIndexed(stored);
    this.spare = FlatVector.of(field.dataType(), stripe.arena);
    this.gatherer = new Gatherer(stripe.arena);
  }

  String name() {
    return name;
  }

  /** The bytes of so many rows from {@code first} on, or more. */
  long bytes(long first, int count) {
    if (!column.isUnbounded()) {
      return 8L * count;
    }
    moveTo(first);
    return column.bytes(count);
  }

  /**
   * Of {@code size} rows from {@code first} on, the {@code count} that are wanted; all if {@code
   * rows} is null.
   */
  Vector read(long first, int size, int @Nullable [] rows, int count) {
    moveTo(first);
    int needed = rows == null ? size : rows[count - 1] + 1;
    Vector window = column.nextWindow(needed, spare);
    position += needed;
    return rows == null ? window : gatherer.gather(window, rows, count);
  }

  private void moveTo(long row) {
    int stride = stripe.layout.stride();
    if (indexed && row - position >= stride) {
      column.seek((int) (row / stride));
      position = row / stride * stride;
    }
    if (row > position) {
      column.skip(row - position);
      position = row;
    }
  }
}
