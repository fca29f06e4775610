package dev.glint.rdd;

/** An RDD of numbers, with statistics. */
public final class DoubleRDD extends RDDLike<Double, DoubleRDD> {
  private static final long serialVersionUID = 1;

  private DoubleRDD(RDD<Double> rdd) {
    super(rdd.context(), rdd.node, null);
  }

  public static DoubleRDD fromRDD(RDD<Double> rdd) {
    return new DoubleRDD(rdd);
  }

  @Override
  public DoubleRDD wrapRDD(RDD<Double> rdd) {
    return fromRDD(rdd);
  }
}
