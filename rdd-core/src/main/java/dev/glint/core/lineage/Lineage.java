package dev.glint.core.lineage;

import dev.glint.core.storage.Caching;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;

/** Walks and prints lineages. The walks are loops, so a lineage may have any depth. */
public final class Lineage {
  private static final int MAX_INDENT = 40;

  private Lineage() {}

  /**
   * The shuffles that a stage ending in {@code last} reads, left to right.
   *
   * @param isStored tells the nodes that need not be computed
   */
  public static List<Shuffle<?>> inputsOfStage(Node<?> last, Predicate<Node<?>> isStored) {
    List<Shuffle<?>> inputs = new ArrayList<>();
    Set<Node<?>> seen = new HashSet<>();
    Deque<Node<?>> pending = new ArrayDeque<>();
    pending.push(last);
    while (!pending.isEmpty()) {
      Node<?> node = pending.pop();
      if (seen.add(node) && !isStored.test(node)) {
        inputs.addAll(node.shuffles());
        List<Node<?>> parents = node.parents();
        for (int i = parents.size() - 1; i >= 0; i--) {
          // Null if a checkpoint cuts the lineage at this very moment.
          Node<?> parent = parents.get(i);
          if (parent != null) {
            pending.push(parent);
          }
        }
      }
    }
    return inputs;
  }

  /** The nodes of the stage that ends in {@code last}. */
  public static List<Node<?>> nodesOfStage(Node<?> last) {
    List<Node<?>> nodes = new ArrayList<>();
    inputsOfStage(last, node -> !nodes.add(node));
    return nodes;
  }

  /** The nodes nearest to {@code last}, itself included, that match; across shuffles too. */
  public static List<Node<?>> nearest(Node<?> last, Predicate<Node<?>> matches) {
    List<Node<?>> found = new ArrayList<>();
    Set<Node<?>> seen = new HashSet<>();
    List<Node<?>> pending = new ArrayList<>(List.of(last));
    while (!pending.isEmpty()) {
      Node<?> node = pending.remove(pending.size() - 1);
      if (node == null || !seen.add(node)) {
        continue;
      }
      if (matches.test(node)) {
        found.add(node);
      } else {
        pending.addAll(node.parents());
        node.shuffles().forEach(shuffle -> pending.add(shuffle.input()));
      }
    }
    return found;
  }

  private record Line(Node<?> node, int depth, boolean opensStage) {}

  /** One line for each node. A stage opens with its partition count, indented under its reader. */
  public static String describe(Node<?> last, Function<Caching, String> describeCaching) {
    StringJoiner text = new StringJoiner("\n");
    Set<Node<?>> seen = new HashSet<>();
    Deque<Line> pending = new ArrayDeque<>();
    pending.push(new Line(last, 0, true));
    while (!pending.isEmpty()) {
      Line line = pending.pop();
      Node<?> node = line.node();
      boolean first = seen.add(node);
      String count = "(" + node.partitionCount() + ") ";
      String margin = "    ".repeat(Math.min(line.depth(), MAX_INDENT));
      if (!line.opensStage()) {
        margin += " |  ";
      } else {
        margin = (line.depth() == 0 ? "" : margin.substring(3) + "+-") + count;
      }
      text.add(
          margin
              + node
              + (node.caching().isEnabled()
                  ? " [" + describeCaching.apply(node.caching()) + "]"
                  : "")
              + (first ? "" : " (as above)"));
      if (first) {
        for (int i = node.shuffles().size() - 1; i >= 0; i--) {
          pending.push(new Line(node.shuffles().get(i).input(), line.depth() + 1, true));
        }
        for (int i = node.parents().size() - 1; i >= 0; i--) {
          pending.push(new Line(node.parents().get(i), line.depth(), false));
        }
      }
    }
    return text.toString();
  }
}
