package dev.glint.python.rdd;

import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Lookahead;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.Partitioner;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The steps that move pickled batches without a worker. */
final class BatchLineage {
  private BatchLineage() {}

  static <T> RDD<byte[]> pickled(RDD<T> values) {
    return values.mapPartitions(
        elements ->
            new Lookahead<byte[]>() {
              @Override
              protected boolean advance() throws IOException {
                return elements.hasNext() && found(PickleWriter.nextBatch(elements));
              }
            });
  }

  /** The values of batches that hold only plain ones. */
  @SuppressWarnings("unchecked") // Any list can be read as one of objects.
  static RDD<Object> unpickled(RDD<byte[]> batches) {
    return batches.flatMap(batch -> (Iterator<Object>) PickleReader.readList(batch).iterator());
  }

  static PairRDD<Object, Object> unpickledPairs(RDD<byte[]> batches) {
    return unpickled(batches)
        .mapToPair(pair -> new Tuple2<>(((List<?>) pair).get(0), ((List<?>) pair).get(1)));
  }

  /** Sends each batch to the reducer that its last four bytes name. */
  static RDD<byte[]> shuffle(RDD<byte[]> batches, int reducers) {
    return batches
        .mapToPair(batch -> new Tuple2<>(keyOf(batch), batch))
        .partitionBy(new ByLowHalf(reducers))
        .values();
  }

  /**
   * The reducer, under a checksum. The core compares the keys of a map task that runs again, and so
   * notices a function that has dealt out its elements in another way.
   */
  private static long keyOf(byte[] batch) {
    CRC32C checksum = new CRC32C();
    checksum.update(batch);
    return checksum.getValue() << 32 | ByteBuffer.wrap(batch).getInt(batch.length - Integer.BYTES);
  }

  /** Joins the partitions of the same number; if {@code parted}, with an empty frame between. */
  static RDD<byte[]> sideBySide(List<RDD<byte[]>> rdds, boolean parted) {
    if (rdds.size() == 1) {
      return rdds.get(0);
    }
    int half = rdds.size() / 2;
    return sideBySide(rdds.subList(0, half), parted)
        .zipPartitions(
            sideBySide(rdds.subList(half, rdds.size()), parted),
            (left, right) -> {
              List<byte[]> between = parted ? List.of(new byte[0]) : List.of();
              List<Iterator<byte[]>> parts = List.of(left, between.iterator(), right);
              return new Concatenation<>(0, parts.size(), parts::get);
            });
  }

  /** Each pair of batches, as one batch and then the other. */
  static RDD<byte[]> cartesian(RDD<byte[]> left, RDD<byte[]> right) {
    return left.cartesian(right).flatMap(pair -> List.of(pair._1(), pair._2()).iterator());
  }

  private static final class ByLowHalf extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int reducers;

    ByLowHalf(int reducers) {
      this.reducers = reducers;
    }

    @Override
    public int numPartitions() {
      return reducers;
    }

    @Override
    public int getPartition(@Nullable Object key) {
      return ((Long) Objects.requireNonNull(key)).intValue();
    }
  }
}
