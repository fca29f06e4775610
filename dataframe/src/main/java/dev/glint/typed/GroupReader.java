package dev.glint.typed;

import dev.glint.encoder.ObjectDecoder;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.session.run.Schemas;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Walks rows that are sorted by their keys. As an iterator it gives the values of one group. */
final class GroupReader<V> implements Iterator<V> {
  private final BatchStream input;
  private final ObjectDecoder<V> decoder;
  private final Vector[] keys;
  private final Vector[] values;
  private final VectorOrder[] orders;
  private Vector[] group = {};
  private int row;
  private int size;
  private boolean inGroup;

  GroupReader(BatchStream input, GroupedSide<?, V> side) {
    this.input = input;
    this.decoder = side.values().newDecoder();
    this.orders =
        Schemas.types(side.keys().type()).stream()
            .map(TypeOperators::of)
            .map(TypeOperators::order)
            .toArray(VectorOrder[]::new);
    this.keys = new Vector[orders.length];
    this.values = new Vector[side.values().type().size()];
  }

  /** Skips what is left of the current group; false at the end of the input. */
  boolean nextGroup() {
    while (hasNext()) {
      row++;
    }
    return hasRow();
  }

  /** Orders the next group before or after that of another reader. */
  int compareTo(GroupReader<?> other) {
    return compareTo(other.keys, other.row);
  }

  /** Copies the key of the next group, which outlives its batch. */
  void copyKey(FlatVector[] into) {
    for (int i = 0; i < keys.length; i++) {
      into[i].reset();
      into[i].append(keys[i], row);
    }
  }

  /** Starts the group of a key, which is empty unless the next rows have that key. */
  Iterator<V> enter(FlatVector[] key) {
    group = key;
    inGroup = true;
    return this;
  }

  @Override
  public boolean hasNext() {
    inGroup = inGroup && hasRow() && compareTo(group, 0) == 0;
    return inGroup;
  }

  @Override
  public V next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return decoder.read(row++);
  }

  private int compareTo(Vector[] other, int otherRow) {
    int order = 0;
    for (int i = 0; i < keys.length && order == 0; i++) {
      order = orders[i].compare(keys[i], row, other[i], otherRow);
    }
    return order;
  }

  private boolean hasRow() {
    if (row == size) {
      Batch batch = input.next();
      row = 0;
      size = batch == null ? 0 : batch.size();
      if (batch != null) {
        Arrays.setAll(keys, batch::column);
        Arrays.setAll(values, i -> batch.column(keys.length + i));
        decoder.bind(values, size);
      }
    }
    return row < size;
  }
}
