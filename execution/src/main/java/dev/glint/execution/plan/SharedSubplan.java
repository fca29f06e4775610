package dev.glint.execution.plan;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;

/** An input that is computed once, however many nodes with this {@code id} a plan has. */
public record SharedSubplan(int id, Plan input) implements UnaryPlan {
  @Override
  public String describe() {
    return "Shared #" + id;
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    RDD<PackedBatch> batches = query.named().get(id);
    if (batches == null) {
      batches = Stored.of(query, query.lineage(input, ScanHints.NONE), types()).merged(query);
      query.named().put(id, batches);
      query.onClose(() -> query.named().remove(id));
    }
    return query.unpack(batches, types());
  }
}
