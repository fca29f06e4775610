package dev.glint.analyzer;

import dev.glint.error.CallErrors;
import dev.glint.error.Origin;
import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.CollatedCalls;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.types.StringTypes;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Resolves scalar, EXISTS and IN subqueries. Each can name the columns of the next query out. */
final class SubqueryResolver {
  private final ExpressionResolver resolver;
  private final AnalysisContext environment;
  private final OuterQueryLink link;

  SubqueryResolver(ExpressionResolver resolver) {
    this.resolver = resolver;
    this.environment = resolver.environment();
    this.link = new OuterQueryLink(resolver);
  }

  Term scalar(Expr.ScalarSubquery subquery) {
    LogicalPlan plan = plan(subquery.query());
    if (plan.output().size() != 1) {
      throw QueryErrors.scalarSubqueryWidth(plan.output().size());
    }
    return new Term(
        shared(new Subquery(Subquery.Form.SCALAR, List.of(), plan, link.columns()), subquery),
        () -> label("scalarsubquery"));
  }

  Term exists(Expr.Exists exists) {
    LogicalPlan plan = plan(exists.query());
    return new Term(
        shared(new Subquery(Subquery.Form.EXISTS, List.of(), plan, link.columns()), exists),
        () -> label("exists"));
  }

  Term in(Expr.InSubquery in) {
    List<Term> written = resolver.resolveAll(in.values());
    LogicalPlan plan = plan(in.query());
    boolean spread =
        written.size() == 1
            && written.get(0).type() instanceof StructType
            && plan.output().size() > 1;
    List<Term> terms = spread ? NestedValues.fields(written.get(0).expression()) : written;
    if (terms.size() != plan.output().size()) {
      throw CallErrors.mismatch(
          "IN_SUBQUERY_LENGTH_MISMATCH",
          "IN has "
              + terms.size()
              + " values on its left, but its subquery gives "
              + plan.output().size()
              + " columns.");
    }
    List<Expression> values = new ArrayList<>();
    List<DataType> types = new ArrayList<>();
    for (Term term : terms) {
      DataType type = comparedAs(term.expression(), plan.output().get(values.size()));
      types.add(type);
      values.add(environment.cast(term.expression(), type));
    }
    Expression test =
        shared(
            new Subquery(
                Subquery.Form.IN,
                values,
                SetOperationResolver.castTo(types, plan, environment),
                link.columns()),
            in);
    return new Term(
        test,
        () ->
            "("
                + (terms.size() == 1 ? terms.get(0).text() : tupleLabel(terms))
                + " IN ("
                + label("listquery")
                + "))");
  }

  /** Reuses an identical earlier subquery of this block, so that GROUP BY can match the two. */
  private Subquery shared(Subquery subquery, Expr written) {
    Origin origin = written.origin();
    String text = origin == null ? "?" : origin.sql().substring(origin.start(), origin.end());
    if (text.contains("?")) {
      return subquery;
    }
    boolean verbatim =
        environment.caseSensitive()
            || text.chars().anyMatch(c -> c == '\'' || c == '"' || c == '`')
            || text.contains("--");
    String key = verbatim ? text : text.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    return environment
        .subqueries()
        .computeIfAbsent(List.of(key, subquery.values(), link.reads()), same -> subquery);
  }

  private DataType comparedAs(Expression value, Attribute column) {
    if (!StringTypes.isCollated(value.type()) && !StringTypes.isCollated(column.type())) {
      return comparedAs(value.type(), column.type());
    }
    List<DataType> sides = CollatedCalls.compared(value, column);
    return comparedAs(sides.get(0), sides.get(1));
  }

  private DataType comparedAs(DataType left, DataType right) {
    DataType type = TypeCoercion.wider(left, right, environment.semantics().ansi());
    if (type == null && TypeCoercion.sameShape(left, right)) {
      type = TypeCoercion.nullable(left);
    }
    if (type == null) {
      throw CallErrors.mismatch(
          "IN_SUBQUERY_DATA_TYPE_MISMATCH",
          "IN cannot compare " + left.sql() + " with " + right.sql() + ".");
    }
    if (!TypeCoercion.isOrderable(type)) {
      throw QueryErrors.notOrderable("IN", type);
    }
    return type;
  }

  private LogicalPlan plan(Relation query) {
    LogicalPlan plan = RelationResolver.resolve(query, environment.inside(link)).visiblePlan();
    if (!resolver.variables().isEmpty() && !link.columns().isEmpty()) {
      throw QueryErrors.unsupportedSubquery(
          "HIGHER_ORDER_FUNCTION",
          "A subquery inside a lambda cannot read the columns of the query around it.");
    }
    return plan;
  }

  private static String tupleLabel(List<Term> terms) {
    StringJoiner text = new StringJoiner(", ", "named_struct(", ")");
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      text.add("'" + (term.name() == null ? "_" + i : term.name()) + "'").add(term.text());
    }
    return text.toString();
  }

  private String label(String function) {
    return function + "(" + String.join(", ", link.names()) + ")";
  }
}
