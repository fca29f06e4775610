package dev.glint.execution.stream;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.PiecewiseProjection;
import dev.glint.execution.expression.Projection;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Repeats each row for every element of a collection, with the element's columns after its own. */
public final class GenerateOperator implements BatchStream {
  private static final int NO_ELEMENT = -1;

  private final BatchStream input;
  private final Explode explode;

  /** Puts the collection in front of the columns of each batch. */
  private final PiecewiseProjection withCollection;

  private final OperatorContext context;
  private final Selection parents;
  private final FixedVector positions;
  private final FlatVector elements;
  private final @Nullable Projection fields;
  private final int[] parentRows;
  private final int[] elementRows;
  private Batch batch = Batch.of(0);
  private @Nullable Vector lists;
  private int row;
  private int position;

  public GenerateOperator(BatchStream input, Explode explode, OperatorContext context) {
    DataType elementType = ListVector.elementType(explode.collection().type());
    this.input = input;
    this.explode = explode;
    this.context = context;
    this.withCollection =
        new PiecewiseProjection(
            List.of(explode.collection()),
            context.binder(),
            binder -> {
              Evaluator collection = binder.evaluator(explode.collection());
              return piece ->
                  new ConcatenatedBatch(Batch.of(piece.size(), collection.evaluate(piece)), piece);
            });
    this.parents = new Selection(context.arena());
    this.positions = new FixedVector(DataTypes.IntegerType, context.arena());
    this.elements = FlatVector.of(elementType, context.arena());
    this.fields = explode.spread() ? fieldsOf((StructType) elementType, context) : null;
    this.parentRows = new int[context.batchSize()];
    this.elementRows = new int[context.batchSize()];
  }

  private static Projection fieldsOf(StructType struct, OperatorContext context) {
    return new Projection(
        IntStream.range(0, struct.size())
            .mapToObj(i -> new Field(new ColumnRef(0, struct), i))
            .toList(),
        context.binder());
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      if (lists == null || row == lists.size()) {
        Batch following = withCollection.next(input);
        if (following == null) {
          lists = null;
          return null;
        }
        batch = ((ConcatenatedBatch) following).right();
        lists = following.column(0);
        parents.startSource();
        row = 0;
      }
      int count = listElements(lists);
      if (count > 0) {
        return new ConcatenatedBatch(
            parents.of(batch, parentRows, count), generated((ListVector) lists.base(), count));
      }
    }
  }

  private int listElements(Vector collections) {
    ListVector base = (ListVector) collections.base();
    positions.reset();
    int maxRows =
        context
            .arena()
            .limits()
            .rowsOfBytes(base.elements().maxRowBytes(), context.batchSize(batch.width()));
    int count = 0;
    while (row < collections.size() && count < maxRows) {
      int list = collections.index(row);
      int length = base.isNull(list) ? 0 : base.length(list);
      if (length == 0 && explode.outer()) {
        positions.appendNull();
        parentRows[count] = row;
        elementRows[count++] = NO_ELEMENT;
      }
      int taken = Math.min(length - position, maxRows - count);
      count = taken > 0 ? listRun(base.start(list), taken, count) : count;
      if (position == length) {
        row++;
        position = 0;
      }
    }
    return count;
  }

  private Batch generated(ListVector base, int count) {
    elements.reset();
    for (int start = 0, end; start < count; start = end + 1) {
      end = start;
      while (end < count && elementRows[end] != NO_ELEMENT) {
        end++;
      }
      elements.appendRows(base.elements(), elementRows, start, end - start);
      if (end < count) {
        elements.appendNull();
      }
    }
    Batch values =
        fields == null ? Batch.of(count, elements) : fields.apply(Batch.of(count, elements));
    return explode.withPosition()
        ? new ConcatenatedBatch(Batch.of(count, positions), values)
        : values;
  }

  /** Lists the row's next elements after {@code count} others, and returns their new number. */
  private int listRun(int listStart, int taken, int count) {
    long to = positions.extend(taken);
    int first = position;
    for (int i = 0; i < taken; i++) {
      Memory.putInt(to + 4L * i, first + i);
      parentRows[count + i] = row;
      elementRows[count + i] = listStart + first + i;
    }
    position += taken;
    return count + taken;
  }
}
