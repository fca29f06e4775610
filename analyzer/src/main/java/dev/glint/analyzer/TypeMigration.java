package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Brings a value that was stored under an earlier form of its type to the present one. */
public final class TypeMigration {
  private final BiPredicate<StructField, StructField> sameField;

  /** {@code sameField} says whether an earlier field has become a present one. */
  public TypeMigration(BiPredicate<StructField, StructField> sameField) {
    this.sameField = sameField;
  }

  /** The position among earlier fields of what has become a present one, or -1. */
  public int find(StructType earlier, StructField present) {
    for (int i = 0; i < earlier.size(); i++) {
      if (sameField.test(earlier.apply(i), present)) {
        return i;
      }
    }
    return -1;
  }

  /** The value itself if nothing has changed. Fields that it lacks are NULL. */
  public Expression apply(Expression value, DataType from, DataType to) {
    if (from instanceof StructType earlier && to instanceof StructType present) {
      return struct(value, earlier, present);
    } else if (from instanceof ArrayType earlier && to instanceof ArrayType present) {
      return each("transform", value, List.of(), earlier.elementType(), present.elementType());
    } else if (from instanceof MapType earlier && to instanceof MapType present) {
      List<LambdaVariable> key =
          List.of(UnresolvedLambda.variable("key", ((MapType) value.type()).keyType(), false));
      return each("transform_values", value, key, earlier.valueType(), present.valueType());
    }
    DataType wanted = CharTypes.erase(to);
    return CharTypes.erase(from).equals(wanted)
        ? value
        : Casts.cast(value, wanted, Semantics.DEFAULT);
  }

  private Expression struct(Expression value, StructType earlier, StructType present) {
    List<Argument> fields = new ArrayList<>();
    boolean unchanged = earlier.size() == present.size();
    for (StructField field : present) {
      int position = find(earlier, field);
      Expression part =
          position < 0
              ? Literal.ofNull(CharTypes.erase(field.dataType()))
              : apply(
                  new Field(value, position), earlier.apply(position).dataType(), field.dataType());
      unchanged &=
          position == fields.size()
              && part.equals(new Field(value, position))
              && earlier.apply(position).name().equals(field.name());
      fields.add(new Argument.Value(part, field.name()));
    }
    if (unchanged) {
      return value;
    }
    Expression struct = call("struct", fields);
    return Case.of(new IsNull(value), Literal.ofNull(struct.type()), struct);
  }

  /** Reshapes an array's elements or a map's values, which follow {@code leading} in the lambda. */
  private Expression each(
      String function, Expression value, List<LambdaVariable> leading, DataType from, DataType to) {
    DataType held =
        value.type() instanceof ArrayType array
            ? array.elementType()
            : ((MapType) value.type()).valueType();
    LambdaVariable element = UnresolvedLambda.variable("element", held, true);
    Expression body = apply(element, from, to);
    Lambda lambda = new Lambda(Lists.concat(leading, List.of(element)), body);
    return body.equals(element)
        ? value
        : call(
            function,
            List.of(
                new Argument.Value(value),
                new Argument.OpenLambda(leading.size() + 1, types -> lambda)));
  }

  private static Expression call(String function, List<Argument> arguments) {
    return requireNonNull(BuiltIns.INSTANCE.find(function))
        .resolve(function, arguments, InvocationClauses.NONE, Semantics.DEFAULT, BuiltIns.INSTANCE);
  }
}
