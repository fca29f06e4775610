package dev.glint.rdd;

/** Sums and counts whole numbers. */
public class LongAccumulator extends AccumulatorV2<Long, Long> {
  private static final long serialVersionUID = 1;

  private long sum;
  private long count;

  @Override
  public void add(Long value) {
    add(value.longValue());
  }

  public void add(long value) {
    LongAccumulator target = target();
    target.sum += value;
    target.count++;
  }

  public synchronized long count() {
    return count;
  }

  public synchronized long sum() {
    return sum;
  }

  public synchronized double avg() {
    return (double) sum / count;
  }

  @Override
  public Long value() {
    return sum();
  }

  public synchronized void setValue(long value) {
    sum = value;
  }

  @Override
  public synchronized boolean isZero() {
    return sum == 0 && count == 0;
  }

  @Override
  public LongAccumulator copy() {
    LongAccumulator copy = new LongAccumulator();
    copy.merge(this);
    return copy;
  }

  @Override
  public synchronized void reset() {
    sum = 0;
    count = 0;
  }

  @Override
  public synchronized void merge(AccumulatorV2<Long, Long> other) {
    if (!(other instanceof LongAccumulator that)) {
      throw new UnsupportedOperationException("A LongAccumulator cannot merge " + other + ".");
    }
    sum += that.sum;
    count += that.count;
  }
}
