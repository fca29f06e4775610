package dev.glint.rdd;

/** Sums and counts floating-point numbers. */
public class DoubleAccumulator extends AccumulatorV2<Double, Double> {
  private static final long serialVersionUID = 1;

  private double sum;
  private long count;

  @Override
  public void add(Double value) {
    add(value.doubleValue());
  }

  public void add(double value) {
    DoubleAccumulator target = target();
    target.sum += value;
    target.count++;
  }

  public synchronized long count() {
    return count;
  }

  public synchronized double sum() {
    return sum;
  }

  public synchronized double avg() {
    return sum / count;
  }

  @Override
  public Double value() {
    return sum();
  }

  public synchronized void setValue(double value) {
    sum = value;
  }

  @Override
  public synchronized boolean isZero() {
    return sum == 0 && count == 0;
  }

  @Override
  public DoubleAccumulator copy() {
    DoubleAccumulator copy = new DoubleAccumulator();
    copy.merge(this);
    return copy;
  }

  @Override
  public synchronized void reset() {
    sum = 0;
    count = 0;
  }

  @Override
  public synchronized void merge(AccumulatorV2<Double, Double> other) {
    if (!(other instanceof DoubleAccumulator that)) {
      throw new UnsupportedOperationException("A DoubleAccumulator cannot merge " + other + ".");
    }
    sum += that.sum;
    count += that.count;
  }
}
