package dev.glint.typed;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.plan.Pipe;
import dev.glint.execution.plan.Plan;
import java.util.List;

/** An object for each row of one input, which is a projection of what {@code layout} describes. */
record DecodedRows(StructCodec<Object> codec, ObjectLayout layout) implements ObjectSource {
  @Override
  public String describe() {
    return "";
  }

  @Override
  public Plan plan(List<Plan> inputs, Sink sink) {
    StructCodec<Object> reader = codec;
    Writer writer = sink.writer();
    return new Pipe(
        inputs.get(0),
        sink.label(),
        sink.types(),
        (batches, context) -> writer.open(new ObjectReader<>(batches, reader), context));
  }
}
