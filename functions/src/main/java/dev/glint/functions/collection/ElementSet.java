package dev.glint.functions.collection;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.RowHashes;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import java.util.Arrays;

/**
 * The distinct values among those of one row, in the order of their arrival. NULL is a value, NaN
 * equals NaN, and -0.0 is kept as 0.0.
 */
final class ElementSet {
  private final Arena arena;
  private final FlatVector members;
  private final VectorOrder order;
  private final TypeOperators operators;

  /** Open addressing: a member's position plus one, or 0. */
  private int[] slots;

  private int mask;

  ElementSet(DataType type, Arena arena) {
    this.arena = arena;
    this.members = FlatVector.of(type, arena);
    this.operators = TypeOperators.of(type);
    this.order = operators.order();
    this.slots = new int[0];
  }

  /** Empties the set, and makes room for so many values. */
  void reset(int capacity) {
    int size = Integer.highestOneBit(Math.max(capacity, 1)) << 2;
    if (slots.length < size) {
      slots = arena.grow(slots, size);
    }
    Arrays.fill(slots, 0, size, 0);
    mask = size - 1;
    members.reset();
  }

  FlatVector members() {
    return members;
  }

  /** The position of a value among the members, or -1. */
  int find(FlatVector values, int row) {
    return slots[slotOf(values, row)] - 1;
  }

  /** Adds a value if it is new, and returns its position among the members. */
  int add(FlatVector values, int row) {
    int slot = slotOf(values, row);
    if (slots[slot] == 0) {
      appendNormal(values, row, members);
      slots[slot] = members.size();
    }
    return slots[slot] - 1;
  }

  void addAll(Elements elements) {
    for (int i = elements.start; i < elements.end(); i++) {
      add(elements.values, i);
    }
  }

  /** Appends a value with 0.0 in place of every -0.0 in it. */
  private static void appendNormal(FlatVector values, int row, FlatVector out) {
    if (values.isNull(row)) {
      out.appendNull();
    } else if (out instanceof ListVector lists) {
      ListVector source = (ListVector) values;
      for (int i = source.start(row); i < source.start(row + 1); i++) {
        appendNormal(source.elements(), i, lists.elements());
      }
      lists.endValue();
    } else if (out instanceof StructVector structs) {
      for (int i = 0; i < structs.fieldCount(); i++) {
        appendNormal(((StructVector) values).field(i), row, structs.field(i));
      }
      structs.endValues(1);
    } else if (out instanceof FixedVector fixed && fixed.layout() == Layout.FLOAT64) {
      fixed.appendDouble(values.getDouble(row) + 0.0);
    } else if (out instanceof FixedVector fixed && fixed.layout() == Layout.FLOAT32) {
      fixed.appendFloat(values.getFloat(row) + 0.0f);
    } else {
      out.append(values, row);
    }
  }

  private int slotOf(FlatVector values, int row) {
    Cancellation.checkCaller();
    int slot = (int) (RowHashes.mix(RowHashes.of(operators, values, row)) >>> 32) & mask;
    while (slots[slot] != 0 && order.compare(members, slots[slot] - 1, values, row) != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
