package dev.glint.analyzer;

import static dev.glint.analyzer.RewriteInput.cast;

import dev.glint.error.DatasetErrors;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.types.CastRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Resolves {@code Dataset.to}: columns and nested fields are picked by name, and converted as an
 * INSERT would.
 */
final class ToSchemaResolver {
  private final RewriteInput input;

  /** Numbers the parameters of lambdas, so that an inner one hides no outer one. */
  private int parameters;

  ToSchemaResolver(RewriteInput input) {
    this.input = input;
  }

  Rowset resolve(StructType wanted) {
    List<ScopeColumn> columns = input.columns();
    return input.select(
        fields(
            Lists.map(columns, ScopeColumn::field), wanted, i -> input.reference(columns.get(i))));
  }

  private List<Expr> fields(List<StructField> actual, StructType wanted, IntFunction<Expr> field) {
    List<Expr> items = new ArrayList<>();
    for (StructField target : wanted) {
      int index =
          IntStream.range(0, actual.size())
              .filter(i -> input.context().sameName(actual.get(i).name(), target.name()))
              .findFirst()
              .orElse(-1);
      if (index < 0 && !target.nullable()) {
        throw DatasetErrors.missingField(
            target.name(), "the wanted schema", Lists.map(actual, StructField::name));
      } else if (index >= 0 && actual.get(index).nullable() && !target.nullable()) {
        throw DatasetErrors.nullableColumn(target.name());
      }
      Expr value =
          index < 0
              ? cast(Expr.Literal.NULL, target.dataType())
              : convert(
                  field.apply(index),
                  actual.get(index).dataType(),
                  target.dataType(),
                  target.name());
      items.add(
          new Expr.Alias(
              value, target.name(), target.metadata().isEmpty() ? null : target.metadata()));
    }
    return items;
  }

  private Expr convert(Expr value, DataType from, DataType to, String name) {
    if (from.equals(to)) {
      return value;
    } else if (from instanceof StructType actual && to instanceof StructType wanted) {
      Expr struct =
          new Call(
              "struct",
              fields(
                  actual.toList(),
                  wanted,
                  i -> new Expr.Field(value, actual.apply(i).name(), null)),
              null);
      return new Expr.Case(
          List.of(new Expr.Case.When(Call.of("isnotnull", value), struct)), null, null);
    } else if (from instanceof ArrayType actual && to instanceof ArrayType wanted) {
      return Call.of(
          "transform", value, converting(1, 0, actual.elementType(), wanted.elementType(), name));
    } else if (from instanceof MapType actual && to instanceof MapType wanted) {
      Expr keyed =
          Call.of(
              "transform_keys", value, converting(2, 0, actual.keyType(), wanted.keyType(), name));
      return Call.of(
          "transform_values",
          keyed,
          converting(2, 1, actual.valueType(), wanted.valueType(), name));
    } else if (!CastRules.canStore(from, to)) {
      throw DatasetErrors.cannotReconcile(name, from.sql(), to.sql());
    }
    return cast(value, to);
  }

  /** A lambda of {@code arity} parameters that converts the one at {@code position}. */
  private Expr converting(int arity, int position, DataType from, DataType to, String name) {
    List<String> names = Stream.generate(() -> "__x" + parameters++).limit(arity).toList();
    return new Expr.Lambda(names, convert(Expr.Name.of(names.get(position)), from, to, name), null);
  }
}
