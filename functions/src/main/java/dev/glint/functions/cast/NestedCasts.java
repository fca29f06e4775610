package dev.glint.functions.cast;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Field;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.stream.IntStream;

/** Casts of arrays, maps and structs, which convert all the parts in a batch at once. */
final class NestedCasts {
  private NestedCasts() {}

  static Expression cast(Expression value, CastImplementation cast) {
    if (cast.to() instanceof StructType target) {
      Expression struct = new ColumnRef(0, cast.from());
      List<Expression> fields =
          IntStream.range(0, target.size())
              .mapToObj(i -> cast.step(new Field(struct, i), target.apply(i).dataType()))
              .toList();
      return cast.call(value)
          .canFail(fields.stream().anyMatch(Expression::canFail))
          .bound((call, binder) -> structs(call, fields, binder));
    }
    if (cast.from() instanceof MapType from
        && cast.to() instanceof MapType to
        && cast.mode() != EvalMode.ANSI
        && !(from.keyType() instanceof NullType)
        && cast.step(new ColumnRef(0, from.keyType(), false), to.keyType()).nullable()) {
      throw CallErrors.mismatch(
          "CAST_WITHOUT_SUGGESTION",
          "There is no cast from "
              + from.sql()
              + " to "
              + to.sql()
              + ", since a key could become NULL.");
    }
    Expression element =
        cast.step(
            new ColumnRef(0, ListVector.elementType(cast.from())),
            ListVector.elementType(cast.to()));
    return cast.call(value)
        .canFail(element.canFail())
        .bound((call, binder) -> lists(call, element, binder));
  }

  private static Evaluator structs(Call call, List<Expression> fields, ExpressionBinder binder) {
    Evaluator input = binder.evaluator(call.arguments().get(0));
    Evaluator[] converted = binder.evaluators(fields);
    StructVector out = new StructVector((StructType) call.type(), binder.arena());
    return batch -> {
      FlatVector structs = input.evaluate(batch).flat();
      out.reset();
      for (int i = 0; i < converted.length; i++) {
        out.field(i).appendAll(converted[i].evaluate(Batch.of(batch.size(), structs)));
      }
      out.endValues(batch.size());
      out.addNulls(structs);
      return out;
    };
  }

  private static Evaluator lists(Call call, Expression element, ExpressionBinder binder) {
    Evaluator input = binder.evaluator(call.arguments().get(0));
    Evaluator converted = binder.evaluator(element);
    ListVector out = new ListVector(call.type(), binder.arena());
    return batch -> {
      ListVector lists = (ListVector) input.evaluate(batch).flat();
      out.reset();
      if (lists.elements().size() > 0) {
        out.elements()
            .appendAll(converted.evaluate(Batch.of(lists.elements().size(), lists.elements())));
      }
      for (int row = 1; row <= batch.size(); row++) {
        out.endValue(lists.start(row));
      }
      out.addNulls(lists);
      return out;
    };
  }
}
