package dev.glint.execution.expression;

import dev.glint.execution.vector.DictionaryVector;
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
    Evaluator input = binder.evaluator(struct);
    FlatVector out = FlatVector.of(type(), binder.arena());
    Gatherer gatherer = new Gatherer(binder.arena());
    return batch -> {
      Vector structs = input.evaluate(batch);
      FlatVector values = ((StructVector) structs.base()).field(index);
      if (structs instanceof StructVector && !structs.mayHaveNulls()) {
        return values;
      }
      if (structs instanceof DictionaryVector dictionary && !structs.mayHaveNulls()) {
        return gatherer.gather(values, dictionary.indices(), structs.size());
      }
      out.reset();
      for (int row = 0; row < structs.size(); row++) {
        if (structs.isNull(row)) {
          out.appendNull();
        } else {
          out.append(values, structs.index(row));
        }
      }
      return out;
    };
  }

  @Override
  public String toString() {
    return struct + "." + field().name();
  }
}
