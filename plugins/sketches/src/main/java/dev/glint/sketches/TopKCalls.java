package dev.glint.sketches;

import static dev.glint.sql.types.DataTypes.IntegerType;
import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.error.SketchErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code approx_top_k_} functions. A state is a struct of the sketch, the number of items that
 * it tracks, a NULL of the items' type, and that type as text.
 */
final class TopKCalls {
  private static final int MAX_TRACKED = 1_000_000;

  /** Asks for the size that the sketches have. */
  private static final int AS_GIVEN = -1;

  private TopKCalls() {}

  static Expression resolve(Invocation call) {
    SketchCall topK = new SketchCall("APPROX_TOP_K", call.name());
    boolean accumulates = call.name().endsWith("accumulate");
    DataType item = accumulates ? call.type(0) : itemType(call);
    if (FrequentItems.itemsOf(item) == null) {
      throw call.unexpectedType(
          0,
          "of booleans, plain strings, dates, timestamps, or numbers of up to 18 decimal digits");
    }
    if (!(call.constant(1, IntegerType) instanceof Integer size)) {
      throw CallErrors.mismatch(
          "UNEXPECTED_NULL", "The second argument of `" + call.name() + "` cannot be NULL.");
    }
    if (call.name().endsWith("estimate")) {
      topK.within("APPROX_TOP_K_NON_POSITIVE_ARG", "k", size, 1, MAX_TRACKED);
      StructType counted =
          new StructType().add("item", item).add("count", DataTypes.LongType, false);
      return topK.scalar(
          call,
          new ArrayType(counted, false),
          List.of(call.argument(0), Literal.of(size.intValue())),
          values -> estimate(topK, item, (List<?>) values[0], size));
    }
    if (accumulates || size != AS_GIVEN) {
      String condition =
          size < 1
              ? "APPROX_TOP_K_NON_POSITIVE_ARG"
              : "APPROX_TOP_K_MAX_ITEMS_TRACKED_EXCEEDS_LIMIT";
      topK.within(condition, "maxItemsTracked", size, 1, MAX_TRACKED);
    }
    // NULL is counted too, so a value travels in a struct.
    return call.aggregate(
        new SketchAggregate(
            call.name(), stateType(item), List.of(size), () -> new Counts(topK, item, size)),
        accumulates ? call.invoke("struct", call.argument(0)) : call.argument(0));
  }

  private static StructType stateType(DataType item) {
    return new StructType()
        .add("sketch", DataTypes.BinaryType, false)
        .add("maxItemsTracked", IntegerType, false)
        .add("itemDataType", item)
        .add("itemDataTypeDDL", DataTypes.StringType, false);
  }

  private static DataType itemType(Invocation call) {
    if (call.type(0) instanceof StructType state
        && state.size() == 4
        && Kind.of(state.apply(0).dataType()) == Kind.BINARY
        && Kind.of(state.apply(1).dataType()) == Kind.INT
        && Kind.of(state.apply(3).dataType()) == Kind.STRING) {
      return state.apply(2).dataType();
    }
    throw call.unexpectedType(0, "the result of `approx_top_k_accumulate`");
  }

  private static String ddl(DataType item) {
    return "item " + item.sql() + " NOT NULL";
  }

  private static Object estimate(SketchCall topK, DataType item, List<?> state, int k) {
    Counts counts = new Counts(topK, item, AS_GIVEN);
    counts.add(state);
    topK.within("APPROX_TOP_K_MAX_ITEMS_TRACKED_LESS_THAN_K", "k", k, 1, counts.tracked);
    return counts.items().top(k);
  }

  /** Between tasks, its bytes start with the number of tracked items. */
  private static final class Counts implements SketchState {
    private final SketchCall topK;
    private final DataType item;
    private final boolean adopts;
    private int tracked;
    private @Nullable FrequentItems<?> items;

    Counts(SketchCall topK, DataType item, int tracked) {
      this.topK = topK;
      this.item = item;
      this.adopts = tracked == AS_GIVEN;
      this.tracked = tracked;
    }

    private FrequentItems<?> items() {
      if (items == null) {
        items = FrequentItems.of(item, tracked);
      }
      return items;
    }

    @Override
    public void add(Object value) {
      List<?> fields = (List<?>) value;
      if (fields.size() == 1) {
        items().add(fields.get(0));
      } else if (!ddl(item).equals(fields.get(3))) {
        // A UNION widens the field that bears the type, but not the items in the sketch.
        throw SketchErrors.differentTypes(String.valueOf(fields.get(3)), ddl(item));
      } else {
        topK.guard(
            () ->
                merge(
                    (Integer) requireNonNull(fields.get(1)),
                    (byte[]) requireNonNull(fields.get(0))));
      }
    }

    @Override
    public void merge(byte[] bytes) {
      merge(
          ByteBuffer.wrap(bytes).getInt(), Arrays.copyOfRange(bytes, Integer.BYTES, bytes.length));
    }

    private void merge(int size, byte[] sketch) {
      if (size < 1 || size > MAX_TRACKED) {
        throw SketchErrors.damaged(topK.family(), topK.function());
      } else if (tracked == AS_GIVEN) {
        tracked = size;
      } else if (adopts && size != tracked) {
        throw SketchErrors.differentSizes(tracked, size);
      }
      items().merge(sketch);
    }

    @Override
    public byte[] toBytes() {
      byte[] sketch = topK.guarded(() -> items().toBytes());
      return ByteBuffer.allocate(Integer.BYTES + sketch.length).putInt(tracked).put(sketch).array();
    }

    @Override
    public Object result() {
      // Over no sketches there is no size to adopt.
      tracked = tracked == AS_GIVEN ? MAX_TRACKED : tracked;
      return Arrays.asList(topK.guarded(() -> items().toBytes()), tracked, null, ddl(item));
    }

    @Override
    public int sizeInBytes() {
      return items == null ? 0 : items.sizeInBytes();
    }
  }
}
