package dev.glint.functions.collection;

import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.Arrays;

/** Makes of two maps an array of structs: each key of either, with its value or NULL in both. */
@SuppressWarnings("serial") // Made for one task, and never sent.
final class EntryZipper implements Loops.RowFunction {
  private final ElementSet keys;
  private final Elements left = new Elements();
  private final Elements right = new Elements();

  /** For each key, the row of its entry in the right map, or -1. */
  private int[] rightRows = {};

  EntryZipper(DataType key, Arena arena) {
    this.keys = new ElementSet(key, arena);
  }

  @Override
  public void apply(Vector[] arguments, int row, FlatVector out) {
    int most = left.of(arguments[0], row).length + right.of(arguments[1], row).length;
    keys.reset(most);
    rightRows = Rows.ensure(rightRows, most);
    Arrays.fill(rightRows, 0, most, -1);
    StructVector triples = (StructVector) ((ListVector) out).elements();
    for (int i = left.start; i < left.end(); i++) {
      int known = keys.members().size();
      if (keys.add(left.mapKeys(), i) == known) {
        triples.field(1).append(left.mapValues(), i);
      }
    }
    int inLeft = keys.members().size();
    for (int i = right.start; i < right.end(); i++) {
      rightRows[keys.add(right.mapKeys(), i)] = i;
    }
    int count = keys.members().size();
    triples.field(0).appendAll(keys.members());
    for (int i = 0; i < count; i++) {
      if (i >= inLeft) {
        triples.field(1).appendNull();
      }
      Lookups.appendRow(right.mapValues(), rightRows[i], triples.field(2));
    }
    triples.endValues(count);
    ((ListVector) out).endValue();
  }
}
