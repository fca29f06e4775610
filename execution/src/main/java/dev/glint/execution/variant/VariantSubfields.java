package dev.glint.execution.variant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a VARIANT that a scan is asked for, as the ends of its paths of field positions. A
 * key has no position, so it stands there as its characters and then -1. One path thus still starts
 * with another exactly if it lies inside it.
 */
public final class VariantSubfields {
  private static final int END_OF_KEY = -1;

  private VariantSubfields() {}

  /**
   * The part that is read when {@code inner} is read of what a path finds. An array on the way is
   * read whole.
   */
  public static List<Integer> of(VariantPath path, List<Integer> inner) {
    List<Integer> steps = new ArrayList<>();
    for (int step = 0; step < path.length(); step++) {
      VariantKey key = path.key(step);
      if (key == null) {
        return steps;
      }
      key.toString().chars().forEach(steps::add);
      steps.add(END_OF_KEY);
    }
    steps.addAll(inner);
    return steps;
  }

  /** The wanted keys of an object, each with what is wanted of its value; null for all of it. */
  public static @Nullable Map<String, List<List<Integer>>> byKey(
      @Nullable List<List<Integer>> paths) {
    if (paths == null || paths.contains(List.of())) {
      return null;
    }
    Map<String, List<List<Integer>>> byKey = new HashMap<>();
    for (List<Integer> path : paths) {
      int end = path.indexOf(END_OF_KEY);
      StringBuilder key = new StringBuilder();
      path.subList(0, end).forEach(unit -> key.append((char) (int) unit));
      byKey
          .computeIfAbsent(key.toString(), added -> new ArrayList<>())
          .add(path.subList(end + 1, path.size()));
    }
    return byKey;
  }
}
