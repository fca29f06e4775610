package dev.glint.analyzer;

import dev.glint.error.InsertErrors;
import dev.glint.error.NameErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.logical.Attribute;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Computes the generated and identity columns of rows that are about to be written, and tests their
 * CHECKs.
 */
record RowRules(WrittenTable table, StoreAssignment assignment, AnalysisContext context) {

  private static final Expr ROW_NUMBER =
      new Expr.Over(
          Expr.Call.of("row_number"),
          new WindowDefinition(
              List.of(), List.of(new Expr.SortKey(Expr.Literal.of(true), true)), null),
          null);

  /** {@code columns} are those of the table, as {@code builder} defines them. */
  Rowset apply(PlanBuilder builder, List<ScopeColumn> columns) {
    List<ScopeColumn> complete = new ArrayList<>(columns);
    for (int i = 0; i < columns.size(); i++) {
      StructField field = table.schema().apply(i);
      Expr generation = table.generated().get(field.name());
      Identity identity = table.identities().get(field.name());
      if (identity != null) {
        Attribute number =
            builder.add(field.name(), numbered(columns.get(i).attribute(), identity));
        complete.set(
            i,
            new ScopeColumn(builder.add(field.name(), assignment.assign(number, field)))
                .describedBy(field));
      } else if (generation != null) {
        Attribute computed =
            builder.add(
                field.name(),
                assignment.assign(builder.add(field.name(), resolve(generation, columns)), field));
        Attribute given = columns.get(i).attribute();
        builder.filter(
            require(
                context.call("or", new IsNull(given), context.call("<=>", given, computed)),
                "of the generated column " + NameErrors.quoted(field.name()),
                ExprText.of(generation),
                List.of(given)));
        complete.set(i, new ScopeColumn(computed).describedBy(field));
      }
    }

    for (WrittenTable.Check check : table.checks()) {
      Expression holds = context.cast(resolve(check.condition(), complete), DataTypes.BooleanType);
      builder.filter(
          require(holds, check.name(), check.sql(), List.copyOf(ClauseRules.references(holds))));
    }
    return new Rowset(builder.project(ScopeColumn.attributes(complete)), new Scope(complete));
  }

  private Expression numbered(Attribute given, Identity identity) {
    String name = given.name();
    Expression stated =
        identity.always()
            ? new CallBuilder("assert_unstated", name, given.type(), List.of(given))
                .values(
                    values -> {
                      throw InsertErrors.identityStated(name);
                    })
            : given;
    Expression earlier = context.call("-", resolve(ROW_NUMBER, List.of()), Literal.of(1L));
    Expression number =
        context.call(
            "+",
            Literal.of(identity.next()),
            context.call("*", earlier, Literal.of(identity.step())));
    return context.call("coalesce", stated, number);
  }

  private Expression resolve(Expr expression, List<ScopeColumn> columns) {
    return new ExpressionResolver(context, new Scope(columns)).resolve(expression).expression();
  }

  /** True, unless the condition is false: then it fails, and shows some columns' values. */
  private Expression require(Expression holds, String name, String sql, List<Attribute> shown) {
    List<String> names = Lists.map(shown, Attribute::name);
    List<Expression> texts = new ArrayList<>();
    shown.forEach(column -> texts.add(context.cast(column, DataTypes.StringType)));
    texts.add(new IsNull(holds));
    Expression failure =
        new CallBuilder("assert_holds", name, DataTypes.BooleanType, texts)
            .nulls(ScalarFunction.Nulls.CUSTOM)
            .values(
                values -> {
                  throw InsertErrors.checkViolated(name, sql, names, Arrays.asList(values));
                });
    return Case.of(context.call("not", holds), failure, Literal.TRUE);
  }
}
