package dev.glint.rdd;

import dev.glint.core.lineage.AlignedUnionNode;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.UnionNode;
import java.util.ArrayList;
import java.util.List;

/** Operations that treat RDDs as sets or bags of elements. */
final class SetOperations {
  private SetOperations() {}

  static <T> RDD<T> union(GlintContext context, List<? extends RDDLike<T, ?>> rdds) {
    List<Node<T>> nodes = new ArrayList<>();
    Partitioner common = rdds.isEmpty() ? null : rdds.get(0).partitioner;
    for (RDDLike<T, ?> rdd : rdds) {
      nodes.add(rdd.nodeIn(context));
      if (common != null && !common.equals(rdd.partitioner)) {
        common = null;
      }
    }
    return new RDD<>(
        context, common == null ? new UnionNode<>(nodes) : new AlignedUnionNode<>(nodes), common);
  }
}
