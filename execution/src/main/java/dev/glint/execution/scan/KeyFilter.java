package dev.glint.execution.scan;

import dev.glint.execution.expression.Selector;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a join has learnt of its keys, for a scan below it: rows that fail it would find no match.
 */
public interface KeyFilter extends Serializable {
  /** The bounds of the keys, or null if they are not known. */
  Domain.@Nullable Range range();

  /** The test of a column, inside a task. It may pass rows that will find no match. */
  Selector bind(int column);
}
