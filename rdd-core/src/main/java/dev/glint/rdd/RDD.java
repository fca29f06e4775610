package dev.glint.rdd;

import dev.glint.core.lineage.Node;
import org.jspecify.annotations.Nullable;

/** An RDD of any elements. Most of its operations are declared in {@link JavaRDDLike}. */
public final class RDD<T> extends JavaRDDLike<T, RDD<T>> {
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

  public RDD<T>[] randomSplit(double[] weights) {
    return randomSplit(weights, Samples.anySeed());
  }

  /** Deals the elements out at random, to as many RDDs as there are weights. */
  @SuppressWarnings("unchecked") // Java has no arrays of a generic type.
  public RDD<T>[] randomSplit(double[] weights, long seed) {
    return (RDD<T>[]) Samples.split(this, weights, seed).toArray(new RDD<?>[0]);
  }
}
