package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts the fields of structs, at any depth of structs and arrays, in the order of another type's.
 */
final class FieldsByName {
  private final AnalysisContext environment;
  private final BiConsumer<StructField, StructType> onMissing;

  /**
   * {@code onMissing} is called for each wanted field that a struct lacks. If it returns, the field
   * is NULL.
   */
  FieldsByName(AnalysisContext environment, BiConsumer<StructField, StructType> onMissing) {
    this.environment = environment;
    this.onMissing = onMissing;
  }

  @Nullable StructField find(StructType struct, String name) {
    for (StructField field : struct) {
      if (environment.sameName(field.name(), name)) {
        return field;
      }
    }
    return null;
  }

  Expression arrange(Expression value, DataType shape) {
    if (value.type() instanceof ArrayType array && shape instanceof ArrayType wanted) {
      LambdaVariable element =
          UnresolvedLambda.variable("element", array.elementType(), array.containsNull());
      Expression body = arrange(element, wanted.elementType());
      if (body.equals(element)) {
        return value;
      }
      List<Argument> arguments =
          List.of(
              new Argument.Value(value),
              new Argument.OpenLambda(1, types -> new Lambda(List.of(element), body)));
      return requireNonNull(BuiltIns.INSTANCE.find("transform"))
          .resolve(
              "transform",
              arguments,
              InvocationClauses.NONE,
              environment.semantics(),
              BuiltIns.INSTANCE);
    }
    if (!(value.type() instanceof StructType struct && shape instanceof StructType wanted)) {
      return value;
    }
    List<Term> fields = new ArrayList<>();
    boolean unchanged = struct.size() == wanted.size();
    for (StructField field : wanted) {
      StructField own = find(struct, field.name());
      if (own == null) {
        onMissing.accept(field, struct);
      }
      Expression part =
          own == null
              ? Literal.ofNull(CharTypes.erase(field.dataType()))
              : arrange(new Field(value, struct.indexOf(own)), field.dataType());
      unchanged &= part.equals(new Field(value, fields.size()));
      fields.add(new Term(part, field::name, field.name(), null));
    }
    return unchanged ? value : new NestedValues(environment).rebuilt(value, fields);
  }
}
