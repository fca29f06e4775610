package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import dev.glint.syntax.PipeOperator;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Relation.SetOperation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds queries: WITH, set operations, SELECT blocks, ordering and limits. */
final class QueryBuilder {
  private final SourceText source;
  private final ExpressionBuilder expressions;
  private final FromBuilder sources;

  QueryBuilder(SourceText source, Parameters parameters) {
    this.source = source;
    this.expressions = new ExpressionBuilder(source, parameters, this);
    this.sources = new FromBuilder(source, expressions, this);
  }

  ExpressionBuilder expressions() {
    return expressions;
  }

  FromBuilder sources() {
    return sources;
  }

  Relation query(SqlGrammar.QueryContext node) {
    return with(node.with(), body(node.queryBody()));
  }

  Relation with(SqlGrammar.@Nullable WithContext node, Relation body) {
    if (node == null) {
      return body;
    }
    List<Relation.With.CommonTable> tables = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (SqlGrammar.CommonTableContext table : node.commonTable()) {
      String name = source.name(table.identifier());
      if (!names.add(source.key(name))) {
        throw ParseErrors.duplicateCommonTable(name).at(source.origin(table.identifier()));
      }
      tables.add(
          new Relation.With.CommonTable(
              name,
              source.names(table.identifiers()),
              query(table.subquery().query()),
              table.NUMBER() == null ? null : source.smallInteger(table.NUMBER().getSymbol()),
              source.origin(table.identifier())));
    }
    return new Relation.With(node.RECURSIVE() != null, tables, body);
  }

  Relation body(SqlGrammar.QueryBodyContext node) {
    return body(node, null);
  }

  /** The query of one INSERT after FROM: a lone SELECT that reads {@code shared}. */
  Relation branch(SqlGrammar.QueryBodyContext node, Relation shared) {
    SqlGrammar.QueryPrimaryContext first = node.queryPrimary();
    if (!node.queryTail().setOperator().isEmpty()
        || first.select() == null
        || first.from() != null) {
      throw source.syntaxError(node.start, "an INSERT after FROM takes one SELECT without a FROM");
    }
    return body(node, shared);
  }

  private Relation body(SqlGrammar.QueryBodyContext node, @Nullable Relation shared) {
    List<SqlGrammar.PipeStepContext> steps = node.pipeStep();
    int levels = 1;
    for (SqlGrammar.PipeStepContext step : steps) {
      levels += PipeBuilder.levels(step);
    }
    source.descend(levels, node);
    SqlGrammar.QueryPrimaryContext first = node.queryPrimary();
    expressions.windows().enter(node.queryTail().windows());
    Relation result = tail(primary(first, shared), first.selectTail(), node.queryTail());
    expressions.windows().leave();
    for (SqlGrammar.PipeStepContext step : steps) {
      result = step(result, step);
    }
    source.ascend(levels);
    return result;
  }

  private Relation step(Relation left, SqlGrammar.PipeStepContext node) {
    SqlGrammar.PipeOperatorContext operator = node.pipeOperator();
    if (operator == null && node.queryTail().getChildCount() == 0) {
      throw source.syntaxError(node.start, "an operator must follow");
    }
    Relation input = new Relation.Pipe(left, new PipeOperator.Boundary(), null);
    expressions.windows().enter(node.queryTail().windows());
    Relation result =
        tail(
            operator == null
                ? input
                : operator.accept(new PipeBuilder(source, this, sources, input)),
            operator instanceof SqlGrammar.PipeSelectContext select ? select.selectTail() : null,
            node.queryTail());
    expressions.windows().leave();
    return result;
  }

  /**
   * Applies set operators, ordering and limits; {@code block} is the end of the first operand, if
   * that is a SELECT.
   */
  private Relation tail(
      Relation first,
      SqlGrammar.@Nullable SelectTailContext block,
      SqlGrammar.QueryTailContext node) {
    if (node.getChildCount() == 0) {
      return first;
    }
    List<SqlGrammar.SetOperatorContext> operators = node.setOperator();
    Relation result = operators.isEmpty() ? first : combine(first, node.queryPrimary(), operators);
    // ORDER BY sees the named windows of a lone SELECT block.
    expressions.windows().enter(operators.isEmpty() && block != null ? block.windows() : null);
    List<SqlGrammar.ArrangementContext> clauses = node.arrangement();
    int own = node.getParent() instanceof SqlGrammar.PipeStepContext ? inWrittenOrder(clauses) : 0;
    result =
        arrange(arrange(result, clauses.subList(0, own)), clauses.subList(own, clauses.size()));
    expressions.windows().leave();
    return node.limit == null && node.offset == null
        ? result
        : new Relation.Limit(result, optional(node.limit), optional(node.offset));
  }

  /**
   * How many leading clauses come in the order of one query's. After a pipe's clauses, the whole
   * query may have its own.
   */
  private static int inWrittenOrder(List<SqlGrammar.ArrangementContext> clauses) {
    List<Integer> order =
        List.of(SqlGrammar.ORDER, SqlGrammar.CLUSTER, SqlGrammar.DISTRIBUTE, SqlGrammar.SORT);
    int count = Math.min(1, clauses.size());
    while (count < clauses.size()
        && order.indexOf(clauses.get(count).kind.getType())
            > order.indexOf(clauses.get(count - 1).kind.getType())) {
      count++;
    }
    return count;
  }

  /** INTERSECT binds more tightly than UNION and EXCEPT. */
  private Relation combine(
      Relation leftmost,
      List<SqlGrammar.QueryPrimaryContext> others,
      List<SqlGrammar.SetOperatorContext> operators) {
    boolean leftToRight =
        source.semantics().flag("spark.sql.legacy.setopsPrecedence.enabled", false);
    List<Relation> terms = new ArrayList<>();
    List<SqlGrammar.SetOperatorContext> between = new ArrayList<>();
    List<Relation> factors = new ArrayList<>();
    int first = 0;
    for (int i = 0; i <= others.size(); i++) {
      factors.add(i == 0 ? leftmost : primary(others.get(i - 1), null));
      if (leftToRight
          || i == operators.size()
          || operators.get(i).kind.getType() != SqlGrammar.INTERSECT) {
        terms.add(chain(factors, operators.subList(first, i)));
        between.addAll(operators.subList(i, Math.min(i + 1, operators.size())));
        factors.clear();
        first = i + 1;
      }
    }
    return chain(terms, between);
  }

  /** Applies operators from the left, making one node of each run of the same operator. */
  private Relation chain(List<Relation> operands, List<SqlGrammar.SetOperatorContext> operators) {
    Relation result = operands.get(0);
    int levels = 0;
    int next = 0;
    while (next < operators.size()) {
      SqlGrammar.SetOperatorContext operator = operators.get(next);
      source.descend(1, operator);
      levels++;
      boolean all = operator.ALL() != null;
      List<Relation> inputs = new ArrayList<>(List.of(result));
      while (next < operators.size()
          && operators.get(next).kind.getType() == operator.kind.getType()
          && (operators.get(next).ALL() != null) == all) {
        inputs.add(operands.get(++next));
      }
      SetOperation.Operator kind =
          switch (operator.kind.getType()) {
            case SqlGrammar.UNION -> SetOperation.Operator.UNION;
            case SqlGrammar.INTERSECT -> SetOperation.Operator.INTERSECT;
            default -> SetOperation.Operator.EXCEPT;
          };
      result = new SetOperation(kind, all, inputs, source.origin(operator));
    }
    source.ascend(levels);
    return result;
  }

  private Relation arrange(Relation input, List<SqlGrammar.ArrangementContext> clauses) {
    if (clauses.size() > 1
        && (clauses.size() > 2
            || clauses.get(0).kind.getType() != SqlGrammar.DISTRIBUTE
            || clauses.get(1).kind.getType() != SqlGrammar.SORT)) {
      throw ParseErrors.unsupported("this combination of ORDER, SORT, DISTRIBUTE and CLUSTER BY")
          .at(source.origin(clauses.get(1)));
    }
    Relation result = input;
    for (SqlGrammar.ArrangementContext clause : clauses) {
      int kind = clause.kind.getType();
      if (clause.sortKeys() != null) {
        List<Expr.SortKey> keys = expressions.sortKeys(clause.sortKeys());
        result = new Relation.Sort(result, keys, kind == SqlGrammar.ORDER);
        continue;
      }
      List<Expr> keys = expressions.all(clause.expressions().expression());
      result = new Relation.Repartition(result, null, keys, true);
      if (kind == SqlGrammar.CLUSTER) {
        List<Expr.SortKey> order = keys.stream().map(key -> new Expr.SortKey(key, true)).toList();
        result = new Relation.Sort(result, order, false);
      }
    }
    return result;
  }

  private Relation primary(SqlGrammar.QueryPrimaryContext node, @Nullable Relation shared) {
    if (node.subquery() != null) {
      return query(node.subquery().query());
    }
    if (node.values() != null) {
      return sources.values(node.values());
    }
    if (node.TABLE() != null) {
      return new Relation.Table(source.qualifiedName(node.qualifiedName()));
    }
    List<SqlGrammar.LateralViewContext> views = node.lateralView();
    source.descend(views.size(), node);
    Relation input =
        node.from() != null
            ? sources.from(node.from())
            : shared != null ? shared : new Relation.OneRow();
    for (SqlGrammar.LateralViewContext view : views) {
      input = sources.lateralView(input, view);
    }
    source.ascend(views.size());
    return node.select() == null ? input : block(input, node.select(), node.selectTail());
  }

  Relation block(
      Relation from, SqlGrammar.SelectContext select, SqlGrammar.SelectTailContext tail) {
    expressions.windows().enter(tail.windows());
    Relation result =
        new Relation.Select(
            tail.where == null
                ? from
                : new Relation.Filter(from, expressions.expression(tail.where)),
            select.DISTINCT() != null,
            expressions.items(select.items()),
            tail.groupBy() == null
                ? null
                : new GroupingBuilder(source, expressions).groupBy(tail.groupBy()),
            optional(tail.having),
            optional(tail.qualify),
            source.origin(select));
    expressions.windows().leave();
    int levels = 0;
    for (SqlGrammar.HintsContext hints : select.hints()) {
      for (SqlGrammar.HintContext hint : hints.hint()) {
        source.descend(1, hint);
        levels++;
        List<Expr> parameters =
            hint.expressions() == null
                ? List.of()
                : expressions.all(hint.expressions().expression());
        result = new Relation.Hint(result, source.name(hint.identifier()), parameters);
      }
    }
    source.ascend(levels);
    return result;
  }

  private @Nullable Expr optional(SqlGrammar.@Nullable ExpressionContext node) {
    return node == null ? null : expressions.expression(node);
  }
}
