package dev.glint.analyzer;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;
import java.util.List;

/**
 * Resolves UNNEST as a generator over the arrays, zipped. Shorter ones, and NULL, are padded with
 * NULLs.
 */
final class UnnestResolver {
  private UnnestResolver() {}

  static Rowset resolve(Relation.Unnest unnest, AnalysisContext environment) {
    List<Expression> arrays =
        Term.expressions(
            new ExpressionResolver(environment, Scope.EMPTY).resolveAll(unnest.arrays()));
    boolean zipped = arrays.size() > 1;
    StructType fields =
        unnest.ordinality()
            ? new StructType().add("pos", DataTypes.IntegerType, false)
            : new StructType();
    for (int i = 0; i < arrays.size(); i++) {
      if (!(ClauseRules.plain(arrays.get(i), "UNNEST").type() instanceof ArrayType array)) {
        throw CallErrors.unexpectedType("unnest", i, "an array", arrays.get(i).type());
      }
      fields =
          fields.add(
              zipped ? "col" + i : "col", array.elementType(), zipped || array.containsNull());
    }
    Expression rows =
        zipped
            ? environment.call(
                "arrays_zip",
                arrays.stream()
                    .map(
                        array ->
                            environment.call(
                                "coalesce", array, new Literal(List.of(), array.type())))
                    .toArray(Expression[]::new))
            : arrays.get(0);
    List<Attribute> columns = Attribute.fresh(fields);
    PlanBuilder plan =
        new PlanBuilder(LogicalPlan.Values.ONE_ROW)
            .generate(new Explode(rows, unnest.ordinality(), zipped, false, fields), columns);
    if (unnest.ordinality()) {
      Attribute position = columns.remove(0);
      columns.add(
          plan.add(
              "ordinality",
              environment.call(
                  "+", environment.cast(position, DataTypes.LongType), Literal.of(1L))));
    }
    return Rowset.of(plan.project(columns));
  }
}
