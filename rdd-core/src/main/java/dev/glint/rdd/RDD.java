package dev.glint.rdd;

import dev.glint.core.lineage.Node;
import org.jspecify.annotations.Nullable;

/** An RDD of any elements. Most of its operations are declared in {@link RDDLike}. */
public final class RDD<T> extends RDDLike<T, RDD<T>> {
  private static final long serialVersionUID = 1;

  RDD(GlintContext context, Node<T> node, @Nullable Partitioner partitioner) {
    super(context, node, partitioner);
  }

  @Override
  public RDD<T> wrapRDD(RDD<T> rdd) {
    return rdd;
  }

  @Override
  public RDD<T> rdd() {
    return this;
  }
}
