package dev.glint.analyzer;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The identity of a resolved query, and of those that it was made from. */
final class Lineage {
  static final int UNRELATED = Integer.MAX_VALUE;

  private final List<Lineage> parents;

  Lineage(List<Lineage> parents) {
    this.parents = parents;
  }

  /** The fewest steps from this query back to another, or {@link #UNRELATED}. */
  int stepsTo(Lineage ancestor) {
    Set<Lineage> seen = new HashSet<>();
    List<Lineage> generation = List.of(this);
    for (int steps = 0; !generation.isEmpty(); steps++) {
      if (generation.contains(ancestor)) {
        return steps;
      }
      generation =
          generation.stream().flatMap(member -> member.parents.stream()).filter(seen::add).toList();
    }
    return UNRELATED;
  }
}
