package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves {@code transpose} to constant rows, by running its input. */
final class TransposeResolver {
  private TransposeResolver() {}

  static Rowset resolve(RewriteInput input, @Nullable Expr stated) {
    Expr index = stated != null ? stated : input.reference(input.columns().get(0));
    List<String> names =
        input
            .resolve(new Relation.Drop(input.relation(), List.of(), List.of(index)))
            .scope()
            .names();
    Relation sorted =
        new Relation.Sort(
            new Relation.Filter(input.relation(), Call.of("isnotnull", index)),
            List.of(new Expr.SortKey(index, true)),
            true);
    List<Expr> items =
        List.of(
            RewriteInput.cast(index, DataTypes.StringType),
            new Call("array", Lists.map(names, Expr.Name::of), null));
    int limit = input.context().catalog().maxTransposedRows();
    Rowset packed =
        input.resolve(
            new Relation.Limit(
                new Relation.Select(sorted, items), Expr.Literal.of(limit + 1), null));
    List<List<@Nullable Object>> rows = input.collect(packed);
    if (rows.size() > limit) {
      throw GeneralErrors.limitExceeded("The Dataset to transpose", limit + " rows");
    }

    DataType type = ((ArrayType) packed.columns().get(1).type()).elementType();
    List<Attribute> output =
        new ArrayList<>(List.of(Attribute.fresh("key", DataTypes.StringType, false)));
    rows.forEach(row -> output.add(Attribute.fresh(String.valueOf(row.get(0)), type, true)));
    List<List<Literal>> transposed = new ArrayList<>();
    for (String name : names) {
      List<Literal> cells = new ArrayList<>(List.of(Literal.of(name)));
      for (List<@Nullable Object> row : rows) {
        cells.add(new Literal(((List<?>) requireNonNull(row.get(1))).get(transposed.size()), type));
      }
      transposed.add(cells);
    }
    return Rowset.of(new LogicalPlan.Values(transposed, output));
  }
}
