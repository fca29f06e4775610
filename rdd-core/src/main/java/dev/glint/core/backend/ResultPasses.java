package dev.glint.core.backend;

import dev.glint.core.lineage.Node;
import java.util.Map;
import java.util.WeakHashMap;

/** The latest pass over each node. A job that asks for a partition again starts a new one. */
public final class ResultPasses {
  private final Map<Node<?>, ResultPass> latest = new WeakHashMap<>();

  public synchronized ResultPass of(Node<?> node, int[] partitions) {
    ResultPass pass = latest.get(node);
    if (pass == null || !pass.tryContinue(partitions)) {
      pass = new ResultPass();
      pass.tryContinue(partitions);
      latest.put(node, pass);
    }
    return pass;
  }
}
