package dev.glint.parser;

import dev.glint.error.PipeErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.parser.grammar.SqlGrammarBaseVisitor;
import dev.glint.syntax.Expr;
import dev.glint.syntax.PipeOperator;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Builds one operator of pipe syntax over the relation to its left. */
final class PipeBuilder extends SqlGrammarBaseVisitor<Relation> {
  private final SourceText source;
  private final QueryBuilder queries;
  private final ExpressionBuilder expressions;
  private final FromBuilder sources;
  private final Relation input;

  PipeBuilder(SourceText source, QueryBuilder queries, FromBuilder sources, Relation input) {
    this.source = source;
    this.queries = queries;
    this.expressions = queries.expressions();
    this.sources = sources;
    this.input = input;
  }

  /** How many levels a step adds to the tree, besides those of its tail. */
  static int levels(SqlGrammar.PipeStepContext step) {
    return 1
        + (step.pipeOperator() instanceof SqlGrammar.PipeSetContext set
            ? set.pipeAssignment().size()
            : 1);
  }

  @Override
  public Relation visitPipeSelect(SqlGrammar.PipeSelectContext node) {
    return queries.block(input, node.select(), node.selectTail());
  }

  @Override
  public Relation visitPipeExtend(SqlGrammar.PipeExtendContext node) {
    return new Relation.Pipe(
        input, new PipeOperator.Extend(expressions.items(node.items())), source.origin(node));
  }

  @Override
  public Relation visitPipeSet(SqlGrammar.PipeSetContext node) {
    Relation result = input;
    for (SqlGrammar.PipeAssignmentContext each : node.pipeAssignment()) {
      Expr.Name column =
          new Expr.Name(List.of(source.name(each.identifier())), source.origin(each.identifier()));
      result =
          new Relation.Pipe(
              result,
              new PipeOperator.Assign(column, expressions.expression(each.expression())),
              source.origin(each));
    }
    return result;
  }

  @Override
  public Relation visitPipeDrop(SqlGrammar.PipeDropContext node) {
    List<Expr.Name> names = new ArrayList<>();
    for (SqlGrammar.QualifiedNameContext name : node.qualifiedName()) {
      names.add(new Expr.Name(source.qualifiedName(name).parts(), source.origin(name)));
    }
    return new Relation.Pipe(input, new PipeOperator.Remove(names), source.origin(node));
  }

  @Override
  public Relation visitPipeAlias(SqlGrammar.PipeAliasContext node) {
    return new Relation.Aliased(
        input, source.name(node.identifier()), List.of(), source.origin(node));
  }

  @Override
  public Relation visitPipeWhere(SqlGrammar.PipeWhereContext node) {
    if (node.windows() != null) {
      throw PipeErrors.windowsInWhere().at(source.origin(node.windows()));
    }
    return new Relation.Filter(input, expressions.expression(node.expression()));
  }

  @Override
  public Relation visitPipeAggregate(SqlGrammar.PipeAggregateContext node) {
    // Without a WITH, the word GROUPING of GROUPING SETS reads as the last key's alias.
    if (node.WITH() != null || node.SETS() != null || node.groupingSets() != null) {
      throw PipeErrors.notInAggregate("grouping sets").at(source.origin(node));
    }
    List<Expr> values = node.aggregates == null ? List.of() : expressions.items(node.aggregates);
    List<Expr> keys = node.keys == null ? List.of() : expressions.items(node.keys);
    for (Expr key : keys) {
      if (isCall(key, "rollup", "cube")) {
        throw PipeErrors.notInAggregate("grouping sets").at(key.origin());
      }
    }
    if (keys.size() == 1
        && node.keys.start == node.keys.stop
        && node.keys.start.getText().equalsIgnoreCase("all")) {
      throw PipeErrors.notInAggregate("GROUP BY ALL").at(source.origin(node.keys));
    }
    if (values.stream()
        .anyMatch(value -> value.contains(part -> isCall(part, "grouping", "grouping_id")))) {
      throw PipeErrors.notInAggregate("grouping() or grouping_id()")
          .at(source.origin(node.aggregates));
    }
    return new Relation.Pipe(input, new PipeOperator.Aggregate(values, keys), source.origin(node));
  }

  private static boolean isCall(Expr node, String... names) {
    return node instanceof Expr.Call call
        && List.of(names).contains(call.name().toLowerCase(Locale.ROOT));
  }

  @Override
  public Relation visitPipeJoin(SqlGrammar.PipeJoinContext node) {
    return sources.join(input, node.join());
  }

  @Override
  public Relation visitPipeReshape(SqlGrammar.PipeReshapeContext node) {
    if (node.getChildCount() > 1) {
      throw PipeErrors.pivotWithUnpivot().at(source.origin(node));
    }
    return sources.extend(input, node);
  }

  @Override
  public Relation visitPipeSample(SqlGrammar.PipeSampleContext node) {
    return sources.sample(input, node.sample());
  }
}
