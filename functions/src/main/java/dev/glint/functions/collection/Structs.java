package dev.glint.functions.collection;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CallErrors;
import dev.glint.error.CollectionErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.StructVector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds structs, and adds and drops their fields. */
public final class Structs extends Family {
  public Structs() {
    super("Structs");
    scalar(
            "struct",
            "A struct of the values. A field is named after its column or alias, or else `col1`, `col2` and so on.")
        .parameters("value")
        .example("struct(1 AS id, 'ann').id", "1")
        .resolvedBy(
            0,
            ANY,
            call ->
                of(
                    IntStream.range(0, call.count())
                        .mapToObj(i -> call.columnName(i, "col" + (i + 1)))
                        .toList(),
                    call.arguments()));
    scalar("named_struct", "A struct from constant names, each followed by its value.")
        .parameters("name", "value")
        .example("named_struct('id', 1, 'name', 'ann')", "{1, ann}")
        .resolvedBy(0, ANY, Structs::namedStruct);
    internal("$with_field", "The struct with a field of the given name replaced or added.")
        .resolvedBy(3, 3, call -> update(call, call.argument(2)));
    internal("$drop_field", "The struct without the fields of the given name.")
        .resolvedBy(2, 2, call -> update(call, null));
  }

  /** A struct that is never NULL. */
  private static Expression of(List<String> names, List<Expression> values) {
    StructField[] fields = new StructField[names.size()];
    Arrays.setAll(
        fields, i -> new StructField(names.get(i), values.get(i).type(), values.get(i).nullable()));
    return of(new StructType(fields), values);
  }

  private static Expression of(StructType type, List<Expression> values) {
    return new CallBuilder("struct", "", type, values)
        .nulls(ScalarFunction.Nulls.NEVER)
        .infallible()
        .bound(Structs::evaluator);
  }

  private static Evaluator evaluator(Call call, ExpressionBinder binder) {
    Evaluator[] inputs = binder.evaluators(call.arguments());
    StructVector out = new StructVector((StructType) call.type(), binder.arena());
    return batch -> {
      out.reset();
      for (int i = 0; i < inputs.length; i++) {
        out.field(i).appendAll(inputs[i].evaluate(batch));
      }
      out.endValues(batch.size());
      return out;
    };
  }

  private static Expression namedStruct(Invocation call) {
    if (call.count() % 2 != 0) {
      throw CollectionErrors.wrongArgumentCount(
          call.name(), "pairs of a name and a value", call.count());
    }
    List<String> names = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    for (int i = 0; i < call.count(); i += 2) {
      if (call.kind(i) != Kind.STRING
          || !call.argument(i).foldable()
          || !(call.constant(i, StringType) instanceof String name)) {
        throw CallErrors.mismatch(
            "CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING",
            "Argument "
                + (i + 1)
                + " of `named_struct` names a field, and must be a constant string.");
      }
      names.add(name);
      values.add(call.argument(i + 1));
    }
    return of(names, values);
  }

  private static Expression update(Invocation call, @Nullable Expression replacement) {
    Expression struct = call.argument(0);
    if (!(struct.type() instanceof StructType type)) {
      throw CallErrors.mismatch(
          "UNEXPECTED_INPUT_TYPE",
          "Only a struct has fields to add or drop, not " + struct.type().sql() + ".");
    }
    String name = String.valueOf(call.constant(1, StringType));
    List<StructField> fields = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    boolean found = false;
    for (int i = 0; i < type.size(); i++) {
      StructField field = type.apply(i);
      if (!(call.semantics().caseSensitive()
          ? field.name().equals(name)
          : field.name().equalsIgnoreCase(name))) {
        fields.add(field);
        values.add(new Field(struct, i));
      } else if (replacement != null) {
        found = true;
        fields.add(new StructField(name, replacement.type(), replacement.nullable()));
        values.add(replacement);
      }
    }
    if (replacement != null && !found) {
      fields.add(new StructField(name, replacement.type(), replacement.nullable()));
      values.add(replacement);
    }
    if (fields.isEmpty()) {
      throw CallErrors.mismatch(
          "CANNOT_DROP_ALL_FIELDS", "Cannot drop the last field of a struct.");
    }
    Expression updated = of(new StructType(fields.toArray(new StructField[0])), values);
    return struct.nullable()
        ? Case.of(new IsNull(struct), Literal.ofNull(updated.type()), updated)
        : updated;
  }
}
