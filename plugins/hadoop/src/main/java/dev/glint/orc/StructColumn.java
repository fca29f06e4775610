package dev.glint.orc;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import java.util.List;
import java.util.PrimitiveIterator;

/** Structs, with a reader for each field of the wanted type. */
final class StructColumn extends StreamColumn {
  private final List<OrcColumn> fields;

  StructColumn(OpenStripe stripe, OrcType column, List<OrcColumn> fields) {
    super(stripe, column);
    this.fields = fields;
  }

  @Override
  void readValues(int count, FlatVector out) {
    StructVector structs = (StructVector) out;
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).read(count, structs.field(i));
    }
    structs.endValues(count);
  }

  @Override
  public boolean isUnbounded() {
    return true;
  }

  @Override
  public long bytes(int count) {
    long total = 0;
    for (OrcColumn field : fields) {
      total += field.bytes(count);
    }
    return total;
  }

  @Override
  void skipValues(long count) {
    fields.forEach(field -> field.skip(count));
  }

  @Override
  void seekValues(PrimitiveIterator.OfLong positions, int group) {
    fields.forEach(field -> field.seek(group));
  }
}
