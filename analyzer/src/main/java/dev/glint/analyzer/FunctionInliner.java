package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.RoutineErrors;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.OuterReference;
import dev.glint.logical.PlanWalk;
import dev.glint.logical.Subquery;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a call of a {@link SqlFunction} to its body, with the arguments in place of the
 * parameters.
 */
final class FunctionInliner {
  /**
   * An argument of more nodes is computed once, since copies of it would double at each level of
   * calls.
   */
  private static final int MAX_COPIED_NODES = 40;

  private final SqlFunction function;
  private final AnalysisContext inside;

  /** For each parameter, a constant or a column of {@link #arguments}. */
  private final List<Expression> values = new ArrayList<>();

  /** The arguments that are not constant, by the columns that stand for them in the body. */
  private final Map<Attribute, Expression> arguments = new LinkedHashMap<>();

  private final List<Term> written = new ArrayList<>();

  private FunctionInliner(SqlFunction function, AnalysisContext inside) {
    this.function = function;
    this.inside = inside;
  }

  /** For one call in some surroundings. */
  static FunctionInliner of(SqlFunction function, AnalysisContext caller) {
    return new FunctionInliner(
        function, function.surroundings().environment(caller.offersFileMetadata()));
  }

  static SqlFunction.Checked check(SqlFunction function) {
    return function
        .surroundings()
        .inEnvironment(inside -> new FunctionInliner(function, inside).check());
  }

  Term scalar(Expr.Call call, ExpressionResolver caller) {
    if (function.givesTable()) {
      throw RoutineErrors.notScalar(function.toString());
    } else if (!call.modifiers()
        .equals(
            new CallModifiers(
                call.modifiers().qualifier(),
                false,
                null,
                CallModifiers.Nulls.UNSTATED,
                List.of()))) {
      throw CallErrors.clauseNotTaken(function.toString(), "the clauses of an aggregate");
    }
    bind(call.arguments(), caller);
    Expression body = scalarBody();
    return new Term(
        body.exists(Subquery.class::isInstance)
            ? new InlinedCall(
                function.name(),
                Lists.map(
                    values,
                    value -> value instanceof Literal ? value : Literal.ofNull(DataTypes.NullType)),
                List.copyOf(arguments.keySet()),
                List.copyOf(arguments.values()),
                body)
            : substituted(body),
        () -> function + "(" + Term.join(written) + ")");
  }

  Rowset table(List<Expr> given, AnalysisContext caller) {
    if (!function.givesTable()) {
      throw NameErrors.notTableFunction(function.toString());
    }
    bind(given, new ExpressionResolver(caller, Scope.EMPTY));
    PlanBuilder row = new PlanBuilder(LogicalPlan.Values.ONE_ROW);
    List<Attribute> computed = new ArrayList<>();
    arguments.forEach(
        (column, value) -> {
          if (value instanceof OuterReference outer) {
            values.set(values.indexOf(column), outer.column());
          } else {
            row.define(column, ClauseRules.plain(value, "The argument of a table function"));
            computed.add(column);
          }
        });
    OuterQueryLink link = new OuterQueryLink(new ExpressionResolver(inside, Scope.EMPTY));
    Rowset rows = tableBody(link);
    if (!Collections.disjoint(computed, link.columns())) {
      LogicalPlan left = row.project(computed);
      rows =
          rows.withPlan(
              new LogicalPlan.Join(
                  left,
                  rows.plan(),
                  LogicalPlan.Join.Type.INNER,
                  Literal.TRUE,
                  link.columns(),
                  Lists.concat(left.output(), rows.plan().output())));
    }
    return rows.qualified(function.name());
  }

  private SqlFunction.Checked check() {
    for (StructField parameter : function.parameters()) {
      checkNoBounds(parameter.dataType());
      if (defaultOf(values.size()) != null) {
        checkDefault(values.size());
      }
      values.add(Attribute.fresh(parameter.name(), parameter.dataType(), true));
    }
    if (function.type() != null) {
      checkNoBounds(function.type());
    }
    if (!function.givesTable()) {
      Expression body = scalarBody();
      return new SqlFunction.Checked(
          TypeCoercion.nullable(body.type()),
          isDeterministic(new PlanBuilder(LogicalPlan.Values.ONE_ROW), body));
    }
    Rowset rows = tableBody(new OuterQueryLink(new ExpressionResolver(inside, Scope.EMPTY)));
    StructType columns =
        new StructType(
            rows.columns().stream()
                .map(
                    column ->
                        new StructField(column.name(), TypeCoercion.nullable(column.type()), true))
                .toArray(StructField[]::new));
    return new SqlFunction.Checked(
        columns, Expression.allDeterministic(PlanWalk.expressions(rows.plan())));
  }

  private static boolean isDeterministic(PlanBuilder row, Expression body) {
    row.add("result", body);
    return Expression.allDeterministic(PlanWalk.expressions(row.plan()));
  }

  private static void checkNoBounds(DataType type) {
    if (!CharTypes.erase(type).equals(type)) {
      throw RoutineErrors.boundedText();
    }
  }

  private void checkDefault(int position) {
    Expression value =
        new ExpressionResolver(inside, Scope.EMPTY)
            .resolve(requireNonNull(defaultOf(position)))
            .expression();
    if (value.exists(ConstantFolder::readsRows)) {
      throw RoutineErrors.invalid(
          "NOT_A_VALID_DEFAULT_EXPRESSION", "The DEFAULT of a parameter cannot read rows.");
    }
    inside.cast(value, function.parameters().apply(position).dataType());
  }

  private @Nullable Expr defaultOf(int position) {
    int first = function.parameters().size() - function.defaults().size();
    return position < first ? null : function.defaults().get(position - first);
  }

  private void bind(List<Expr> given, ExpressionResolver caller) {
    String name = function.toString();
    List<String> names = List.of(function.parameters().fieldNames());
    boolean byName = given.stream().anyMatch(Expr.NamedArgument.class::isInstance);
    List<@Nullable Term> terms = new ArrayList<>();
    NamedArguments.byPosition(name, given, names)
        .forEach(
            (position, argument) -> {
              if (argument instanceof Expr.TableArgument) {
                throw RoutineErrors.tableArgument(name);
              }
              while (terms.size() < position) {
                terms.add(null);
              }
              terms.addAll(
                  byName
                      ? List.of(caller.resolve(argument))
                      : caller.resolveAll(List.of(argument)));
            });
    int fewest = names.size() - function.defaults().size();
    if (terms.size() > names.size() || (!byName && terms.size() < fewest)) {
      throw CallErrors.wrongArgumentCount(name, fewest, names.size(), terms.size());
    }
    for (int i = 0; i < names.size(); i++) {
      Term term = i < terms.size() ? terms.get(i) : null;
      if (term == null) {
        Expr otherwise = defaultOf(i);
        if (otherwise == null) {
          throw NameErrors.parameterMissing(name, names.get(i));
        }
        term = new ExpressionResolver(inside, Scope.EMPTY).resolve(otherwise);
      }
      if (byName || i < terms.size()) {
        written.add(term);
      }
      bind(function.parameters().apply(i), term.expression());
    }
  }

  private void bind(StructField parameter, Expression argument) {
    if (ClauseRules.hasGenerator(argument)) {
      throw GroupingErrors.nestedGenerator();
    }
    Expression value = Constants.fold(inside.cast(argument, parameter.dataType()));
    if (value instanceof Literal) {
      values.add(value);
    } else {
      Attribute column = Attribute.fresh(parameter.name(), value);
      values.add(column);
      arguments.put(column, value);
    }
  }

  private AnalysisContext withParameters() {
    return inside.with(
        new FunctionParameters(
            function.name().get(function.name().size() - 1),
            List.of(function.parameters().fieldNames()),
            values));
  }

  private Expression scalarBody() {
    ExpressionResolver resolver = new ExpressionResolver(withParameters(), Scope.EMPTY);
    Expr item = loneItem(function.body());
    Expression body = resolver.resolve(item == null ? function.body() : item).expression();
    if (body.exists(ClauseRules::isSpecial)) {
      if (item == null) {
        throw RoutineErrors.invalid(
            "CANNOT_CONTAIN_COMPLEX_FUNCTIONS",
            "Aggregates, windows and generators need a query as the body of their function.");
      }
      body = resolver.resolve(function.body()).expression();
    }
    return function.type() == null ? body : inside.cast(body, function.type());
  }

  /** The item of a body that is {@code SELECT item} and no more, and so needs no query. */
  private static @Nullable Expr loneItem(Expr body) {
    return body instanceof Expr.ScalarSubquery subquery
            && subquery.query() instanceof Relation.Select select
            && select.isBare()
            && select.items().size() == 1
            && !StarExpander.expands(select.items().get(0))
        ? select.items().get(0)
        : null;
  }

  /** The body over the arguments themselves, so that the call costs what the body would. */
  private Expression substituted(Expression body) {
    Map<Attribute, Integer> uses = new HashMap<>();
    body.forEach(
        node -> {
          if (node instanceof Attribute column) {
            uses.merge(column, 1, Integer::sum);
          }
        });
    Map<Expression, Expression> replacements = new HashMap<>(arguments);
    Map<LambdaVariable, Expression> once = new LinkedHashMap<>();
    arguments.forEach(
        (column, value) -> {
          int count = uses.getOrDefault(column, 0);
          // An aggregate groups the query even if nothing reads it.
          if (count == 0
              ? ClauseRules.hasAggregate(value)
              : !value.isPure() || (count > 1 && size(value) > MAX_COPIED_NODES)) {
            LambdaVariable variable = UnresolvedLambda.variable(column.name(), column.type(), true);
            replacements.put(column, variable);
            once.put(variable, value);
          }
        });
    Expression result =
        body.transformUp(
            node -> node instanceof Attribute ? replacements.getOrDefault(node, node) : node);
    for (Map.Entry<LambdaVariable, Expression> each : once.entrySet()) {
      result = let(each.getKey(), each.getValue(), result);
    }
    return result;
  }

  /**
   * {@code get(transform(array(value), variable -> body), 0)}, which computes the value once, and
   * only for the rows that reach it.
   */
  private Expression let(LambdaVariable variable, Expression value, Expression body) {
    List<Argument> operands =
        List.of(
            new Argument.Value(inside.call("array", value)),
            new Argument.OpenLambda(1, types -> new Lambda(List.of(variable), body)));
    return inside.call(
        "get",
        requireNonNull(BuiltIns.INSTANCE.find("transform"))
            .resolve(
                "transform",
                operands,
                InvocationClauses.NONE,
                inside.semantics(),
                BuiltIns.INSTANCE),
        Literal.of(0));
  }

  private static int size(Expression value) {
    return 1 + value.children().stream().mapToInt(FunctionInliner::size).sum();
  }

  private Rowset tableBody(OuterQueryLink link) {
    if (!(function.body() instanceof Expr.ScalarSubquery body)) {
      throw RoutineErrors.invalid(
          "SQL_TABLE_UDF_BODY_MUST_BE_A_QUERY", "The body of a table function is a query.");
    }
    Rowset rows = RelationResolver.resolve(body.query(), withParameters().inside(link));
    if (!(function.type() instanceof StructType declared)) {
      return rows;
    } else if (declared.size() != rows.columns().size()) {
      throw RoutineErrors.invalid(
          "RETURN_COLUMN_COUNT_MISMATCH",
          "The query of `"
              + function
              + "` gives "
              + rows.columns().size()
              + " columns, and RETURNS has "
              + declared.size()
              + ".");
    }
    List<Expression> converted = new ArrayList<>();
    List<Attribute> columns = new ArrayList<>();
    for (StructField field : declared) {
      converted.add(inside.cast(rows.columns().get(columns.size()).attribute(), field.dataType()));
      columns.add(Attribute.fresh(field.name(), converted.get(columns.size())));
    }
    return Rowset.of(new LogicalPlan.Project(rows.plan(), converted, columns));
  }
}
