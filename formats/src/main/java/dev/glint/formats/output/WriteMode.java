package dev.glint.formats.output;

import dev.glint.execution.expression.Literal;
import java.util.Map;

/** What a write does about the data that is at its path. */
public sealed interface WriteMode {
  /** Fails if the path exists. */
  record Create() implements WriteMode {}

  /** Fails if the path holds data. */
  record Fill() implements WriteMode {}

  /** Writes nothing if the path exists. */
  record Ignore() implements WriteMode {}

  /** Keeps it all. */
  record Append() implements WriteMode {}

  /** Drops the rows that have all the given values in partition columns; with none given, all. */
  record Overwrite(Map<String, Literal> partition) implements WriteMode {}

  /** Drops the partitions for which the write has a row. */
  record ReplacePartitions() implements WriteMode {}

  /** Whether rows that are there may go. */
  default boolean replaces() {
    return this instanceof Overwrite || this instanceof ReplacePartitions;
  }

  /** For plans, to be followed by the target. */
  default String describe() {
    if (this instanceof Overwrite overwrite) {
      return overwrite.partition.isEmpty()
          ? "over"
          : "over partition " + overwrite.partition + " of";
    }
    return this instanceof ReplacePartitions
        ? "over the rows' partitions of"
        : this instanceof Append ? "into" : "new";
  }
}
