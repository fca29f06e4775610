package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.OuterReference;
import dev.glint.logical.Subquery;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;

/** Resolves VALUES. */
final class InlineTables {
  private static final String WIDTH = "NUM_COLUMNS_MISMATCH";
  private static final String NOT_CONSTANT = "CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE";

  private InlineTables() {}

  static Rowset resolve(Relation.Values values, AnalysisContext environment) {
    return table(cells(values, environment), environment);
  }

  /** The rows, which may be changed, with each cell in its own type. */
  static List<List<Expression>> cells(Relation.Values values, AnalysisContext environment) {
    ExpressionResolver resolver = new ExpressionResolver(environment, Scope.EMPTY);
    int width = values.rows().get(0).size();
    List<List<Expression>> rows = new ArrayList<>(values.rows().size());
    for (List<Expr> row : values.rows()) {
      if (row.size() != width) {
        throw QueryErrors.invalidValues(
            WIDTH,
            "Row "
                + (rows.size() + 1)
                + " of VALUES has "
                + row.size()
                + " values, but the first has "
                + width
                + ".");
      }
      rows.add(Lists.map(row, cell -> cell(cell, resolver)));
    }
    return rows;
  }

  /** Casts each column's cells to the type that holds them all, and describes the columns. */
  static List<Attribute> widen(List<List<Expression>> rows, AnalysisContext environment) {
    List<Attribute> output = new ArrayList<>();
    for (int column = 0; column < rows.get(0).size(); column++) {
      output.add(widen(rows, column, environment));
    }
    return output;
  }

  static Rowset table(List<List<Expression>> rows, AnalysisContext environment) {
    List<Attribute> output = widen(rows, environment);
    if (rows.stream().allMatch(row -> row.stream().allMatch(ConstantFolder::needsNoRow))) {
      List<List<Literal>> values = Lists.map(rows, row -> Lists.map(row, ConstantFolder::evaluate));
      if (isExact(rows, values)) {
        return Rowset.of(new LogicalPlan.Values(values, output));
      }
    }
    List<LogicalPlan> each =
        Lists.map(
            rows,
            row ->
                new LogicalPlan.Project(
                    LogicalPlan.Values.ONE_ROW,
                    Lists.map(row, ConstantFolder::fold),
                    Lists.map(output, Attribute::renewed)));
    return Rowset.of(
        each.size() == 1
            ? each.get(0)
            : new LogicalPlan.SetOperation(
                LogicalPlan.SetOperation.Operator.UNION, true, each, output));
  }

  /** Whether the literals keep every byte of the cells that were computed. */
  private static boolean isExact(List<List<Expression>> rows, List<List<Literal>> values) {
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        if (!(rows.get(row).get(column) instanceof Literal)
            && Constants.mayHaveLostBytes(values.get(row).get(column).value())) {
          return false;
        }
      }
    }
    return true;
  }

  static void checkWidth(List<String> names, Rowset table) {
    if (!names.isEmpty() && names.size() != table.columns().size()) {
      throw QueryErrors.invalidValues(
          WIDTH,
          "The rows of VALUES have "
              + table.columns().size()
              + " values, but there are "
              + names.size()
              + " names.");
    }
  }

  private static Expression cell(Expr cell, ExpressionResolver resolver) {
    if (cell instanceof Expr.Literal literal
        && !resolver.environment().semantics().others().containsKey(DefaultCollation.KEY)) {
      return new Literal(literal.value(), literal.type());
    }
    Term term = resolver.resolve(cell);
    if (term.expression().exists(node -> node instanceof Subquery || node instanceof InlinedCall)) {
      throw QueryErrors.unsupportedSubquery(
              "SCALAR_SUBQUERY_IN_VALUES", "VALUES cannot hold a subquery. Use SELECT.")
          .at(cell.origin());
    }
    if (term.expression()
        .exists(node -> node instanceof OuterReference || ClauseRules.isSpecial(node))) {
      throw QueryErrors.invalidValues(
              NOT_CONSTANT, "VALUES takes constants, and " + term.text() + " is none.")
          .at(cell.origin());
    }
    return term.expression();
  }

  private static Attribute widen(
      List<List<Expression>> rows, int column, AnalysisContext environment) {
    List<DataType> types = rows.stream().map(row -> row.get(column).type()).distinct().toList();
    DataType type = TypeCoercion.commonWithoutStrings(types, environment.semantics().ansi());
    if (type == null) {
      throw QueryErrors.invalidValues(
          "INCOMPATIBLE_TYPES_IN_INLINE_TABLE",
          "No type holds all of "
              + String.join(", ", Lists.<DataType, String>map(types, DataType::sql))
              + " in column "
              + (column + 1)
              + " of VALUES.");
    }
    boolean nullable = false;
    for (List<Expression> row : rows) {
      row.set(column, environment.cast(row.get(column), type));
      nullable |= row.get(column).nullable();
    }
    return Attribute.fresh("col" + (column + 1), type, nullable);
  }
}
