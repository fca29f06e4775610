package dev.glint.execution.scan;

import java.io.Serializable;

/** The variant of a function that tests its first argument against a pattern in its second. */
public interface PatternMatch extends Serializable {
  /** What every string that matches the pattern starts with. */
  String prefix(String pattern);
}
