package dev.glint.execution.vector;

/**
 * The least and the greatest of the integers that a column of one batch holds. If all its values
 * are NULL, the least is above the greatest.
 */
public record ZoneMap(long least, long greatest, boolean hasNulls) {
  static ZoneMap of(PackedColumn column) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int row = 0; row < column.size(); row++) {
      for (int end = column.nextNull(row); row < end; row++) {
        long value = column.integer(row);
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    return new ZoneMap(least, greatest, column.nextNull(0) < column.size());
  }
}
