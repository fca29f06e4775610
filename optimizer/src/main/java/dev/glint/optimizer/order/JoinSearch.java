package dev.glint.optimizer.order;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest tree, bushy ones included, by dynamic programming over the sets of inputs.
 * Where there are too many for that, the most promising pairs are joined first, greedily.
 */
final class JoinSearch {
  private static final int MAX_SEARCHED = 12;

  /** With cross products every subset counts, so the search must be smaller. */
  private static final int MAX_SEARCHED_WITH_PRODUCTS = 8;

  private final JoinCosts costs;
  private final List<JoinTree> trees;

  JoinSearch(JoinCosts costs) {
    this.costs = costs;
    this.trees = costs.leaves();
  }

  JoinTree cheapest() {
    joinGreedilyDownTo(MAX_SEARCHED);
    JoinTree best = search(JoinCosts.Link.LOOPS);
    if (best == null) {
      joinGreedilyDownTo(MAX_SEARCHED_WITH_PRODUCTS);
      best = search(JoinCosts.Link.CROSS);
    }
    return requireNonNull(best);
  }

  /** Null if the trees cannot all be joined by links that are at least so good. */
  private @Nullable JoinTree search(JoinCosts.Link worst) {
    @Nullable JoinTree[] best = new JoinTree[1 << trees.size()];
    for (int set = 1; set < best.length; set++) {
      int first = Integer.lowestOneBit(set);
      if (set == first) {
        best[set] = trees.get(Integer.numberOfTrailingZeros(set));
      }
      int others = set ^ first;
      // Ascending order tries single inputs first, whose estimates are the most reliable.
      for (int part = others & -others; part != 0; part = (part - others) & others) {
        JoinTree a = best[set ^ part];
        JoinTree b = best[part];
        if (a != null && b != null) {
          best[set] = cheaper(best[set], a, b, worst);
        }
      }
    }
    return best[best.length - 1];
  }

  private @Nullable JoinTree cheaper(
      @Nullable JoinTree known, JoinTree a, JoinTree b, JoinCosts.Link worst) {
    if (known != null && a.cost() + b.cost() + known.rows() > known.cost()) {
      return known;
    }
    JoinCosts.Link link = costs.link(a, b);
    if (link.compareTo(worst) < 0) {
      return known;
    }
    double rows = known == null ? costs.rows(a, b) : known.rows();
    double cost = costs.cost(a, b, link, rows);
    return known == null || cost <= known.cost() ? costs.join(a, b, rows, cost) : known;
  }

  private void joinGreedilyDownTo(int count) {
    while (trees.size() > count) {
      JoinTree best = null;
      double leastScore = Double.POSITIVE_INFINITY;
      for (JoinCosts.Link worst : List.of(JoinCosts.Link.LOOPS, JoinCosts.Link.CROSS)) {
        for (int i = 0; i < trees.size(); i++) {
          for (int j = i + 1; j < trees.size(); j++) {
            JoinTree joined = cheaper(null, trees.get(i), trees.get(j), worst);
            double score =
                joined == null
                    ? leastScore
                    : joined.cost() - trees.get(i).cost() - trees.get(j).cost();
            if (score < leastScore) {
              best = joined;
              leastScore = score;
            }
          }
        }
        if (best != null) {
          break;
        }
      }
      long joined = requireNonNull(best).inputs();
      trees.removeIf(tree -> (tree.inputs() & joined) != 0);
      trees.add(best);
    }
  }
}
