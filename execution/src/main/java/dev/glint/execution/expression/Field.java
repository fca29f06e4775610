package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.List;

/** A field of a struct, by position. Scans see these and read only the fields in use. */
public record Field(Expression struct, int index) implements TransparentExpression {
  public StructField field() {
    return ((StructType) struct.type()).apply(index);
  }

  @Override
  public DataType type() {
    return field().dataType();
  }

  @Override
  public boolean nullable() {
    return struct.nullable() || field().nullable();
  }

  @Override
  public List<Expression> children() {
    return List.of(struct);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Field(children.get(0), index);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    return new FieldEvaluator(binder.evaluator(struct), index, type(), binder.arena());
  }

  private static final class FieldEvaluator implements Evaluator {
    private final Evaluator input;
    private final int index;
    private final FlatVector out;
    private final Gatherer gatherer;
    private final DictionaryVector pointed;

    /** The identity of the latest dictionary of structs, and that of its field's values. */
    private long structsIdentity = DictionaryVector.TRANSIENT;

    private long valuesIdentity;

    FieldEvaluator(Evaluator input, int index, DataType type, Arena arena) {
      this.input = input;
      this.index = index;
      this.out = FlatVector.of(type, arena);
      this.gatherer = new Gatherer(arena);
      this.pointed = new DictionaryVector(type, arena);
    }

    @Override
    public Vector evaluate(Batch batch) {
      Vector structs = input.evaluate(batch);
      FlatVector values = ((StructVector) structs.base()).field(index);
      if (structs instanceof StructVector && !structs.mayHaveNulls()) {
        return values;
      }
      if (structs instanceof DictionaryVector dictionary && !structs.mayHaveNulls()) {
        return gather(dictionary, values);
      }
      out.reset();
      if (structs instanceof StructVector flat && values instanceof FixedVector) {
        out.appendAll(values);
        out.addNulls(flat);
        return out;
      }
      for (int row = 0; row < structs.size(); row++) {
        if (structs.isNull(row)) {
          out.appendNull();
        } else {
          out.append(values, structs.index(row));
        }
      }
      return out;
    }

    private Vector gather(DictionaryVector structs, FlatVector values) {
      if (structs.identity() == DictionaryVector.TRANSIENT || values instanceof FixedVector) {
        return gatherer.gather(values, structs.indices(), structs.size());
      }
      if (structs.identity() != structsIdentity) {
        structsIdentity = structs.identity();
        valuesIdentity = DictionaryVector.newIdentity();
      }
      return pointed.set(
          values, valuesIdentity, structs.indices(), structs.size(), values.mayHaveNulls());
    }
  }

  @Override
  public String toString() {
    return struct + "." + field().name();
  }
}
