package dev.glint.execution.plan;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Rows that have been computed and are kept until their query closes, with their size. */
record Stored(RDD<PackedBatch> batches, long rows, long bytes) {
  static Stored of(Query query, RDD<Batch> input, List<DataType> types) {
    return of(query, query.keep(query.pack(input, types)));
  }

  static Stored of(Query query, RDD<PackedBatch> kept) {
    List<long[]> sizes =
        query.run(
            kept,
            batches -> {
              long[] size = new long[2];
              batches.forEachRemaining(
                  batch -> {
                    size[0] += batch.size();
                    size[1] += batch.sizeInBytes();
                  });
              return size;
            });
    return new Stored(
        kept,
        sizes.stream().mapToLong(size -> size[0]).sum(),
        sizes.stream().mapToLong(size -> size[1]).sum());
  }

  /** The batches in no more partitions than their size is worth. */
  RDD<PackedBatch> merged(Query query) {
    return batches.coalesce(query.options().tasksFor(bytes, batches.getNumPartitions()));
  }
}
