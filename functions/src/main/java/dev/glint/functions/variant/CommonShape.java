package dev.glint.functions.variant;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The aggregate {@code schema_of_variant_agg}. */
record CommonShape() implements AggregateFunction {
  private static final int GROUP_BYTES = 96;

  @Override
  public String name() {
    return "schema_of_variant_agg";
  }

  @Override
  public DataType type() {
    return DataTypes.StringType;
  }

  @Override
  public DataType stateType() {
    return DataTypes.BinaryType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new Shapes(arena);
  }

  private static final class Shapes implements Accumulator {
    private final Arena arena;
    private final List<VariantShape> shapes = new ArrayList<>();
    private final Variant cursor = new Variant();

    Shapes(Arena arena) {
      this.arena = arena;
    }

    @Override
    public void grow(int groups) {
      arena.reserve((long) GROUP_BYTES * Math.max(0, groups - shapes.size()));
      while (shapes.size() < groups) {
        shapes.add(new VariantShape());
      }
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      long grown = 0;
      for (int row = 0; row < count; row++) {
        if (!arguments[0].isNull(row)) {
          grown += shapes.get(groups[row]).observe(cursor.open(arguments[0], row));
        }
      }
      arena.reserve(grown);
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      try {
        for (int row = 0; row < count; row++) {
          if (states.get(row) instanceof byte[] state) {
            arena.reserve(
                shapes
                    .get(groups[row])
                    .merge(new DataInputStream(new ByteArrayInputStream(state))));
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void writeStates(int first, int count, FlatVector out) {
      try {
        for (VariantShape shape : shapes.subList(first, first + count)) {
          ByteArrayOutputStream state = new ByteArrayOutputStream();
          shape.write(new DataOutputStream(state));
          out.append(state.toByteArray());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      shapes.subList(first, first + count).forEach(shape -> out.append(shape.toString()));
    }
  }
}
