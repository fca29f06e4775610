package dev.glint.analyzer;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The identity of a resolved query, and of those that it was made from. */
final class QueryAncestry {
  static final int UNRELATED = Integer.MAX_VALUE;

  private final List<QueryAncestry> parents;

  QueryAncestry(List<QueryAncestry> parents) {
    this.parents = parents;
  }

  /** The fewest steps from this query back to another, or {@link #UNRELATED}. */
  int stepsTo(QueryAncestry ancestor) {
    Set<QueryAncestry> seen = new HashSet<>();
    List<QueryAncestry> generation = List.of(this);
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
