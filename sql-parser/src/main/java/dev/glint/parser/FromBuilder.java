package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.AsOf;
import dev.glint.syntax.Expr;
import dev.glint.syntax.JoinType;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Relation.Join;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Builds the FROM clause. */
final class FromBuilder {
  private final SourceText source;
  private final ExpressionBuilder expressions;
  private final QueryBuilder queries;

  FromBuilder(SourceText source, ExpressionBuilder expressions, QueryBuilder queries) {
    this.source = source;
    this.expressions = expressions;
    this.queries = queries;
  }

  /** A comma binds as tightly as JOIN, so an ON sees every table to its left. */
  Relation from(SqlGrammar.FromContext node) {
    List<SqlGrammar.RelationContext> relations = node.relation();
    int levels = 0;
    for (SqlGrammar.RelationContext relation : relations) {
      levels += relation.getChildCount();
    }
    source.descend(levels - 1, node);
    Relation result = extend(source(relations.get(0).source()), relations.get(0));
    for (SqlGrammar.RelationContext relation : relations.subList(1, relations.size())) {
      SqlGrammar.SourceContext right = relation.source();
      Relation pairs =
          new Join(
              result,
              source(right),
              JoinType.INNER,
              new Join.Always(),
              right.LATERAL() != null,
              source.origin(right));
      result = extend(pairs, relation);
    }
    source.ascend(levels - 1);
    return result;
  }

  /** Applies the joins, pivots and unpivots among the children of a node. */
  Relation extend(Relation first, ParserRuleContext node) {
    Relation result = first;
    for (ParseTree child : node.children) {
      if (child instanceof SqlGrammar.JoinContext join) {
        result = join(result, join);
      } else if (child instanceof SqlGrammar.PivotContext pivot) {
        result = alias(pivot(result, pivot), pivot.tableAlias());
      } else if (child instanceof SqlGrammar.UnpivotContext unpivot) {
        result = alias(unpivot(result, unpivot), unpivot.tableAlias());
      }
    }
    return result;
  }

  Relation join(Relation left, SqlGrammar.JoinContext node) {
    JoinType type =
        switch (node.kind == null ? SqlGrammar.INNER : node.kind.getType()) {
          case SqlGrammar.CROSS -> JoinType.CROSS;
          case SqlGrammar.LEFT -> JoinType.LEFT;
          case SqlGrammar.RIGHT -> JoinType.RIGHT;
          case SqlGrammar.FULL -> JoinType.FULL;
          case SqlGrammar.SEMI -> JoinType.SEMI;
          case SqlGrammar.ANTI -> JoinType.ANTI;
          default -> JoinType.INNER;
        };
    Origin origin = source.origin(node.start, node.JOIN().getSymbol());
    boolean lateral = node.source().LATERAL() != null;
    Join.Criteria criteria = criteria(node);
    if (criteria instanceof Join.Natural && (lateral || type == JoinType.CROSS)) {
      throw ParseErrors.incompatibleJoinTypes("NATURAL", lateral ? "LATERAL" : "CROSS").at(origin);
    }
    if (lateral && criteria instanceof Join.Using) {
      throw ParseErrors.unsupported("USING in a LATERAL join").at(origin);
    }
    if (lateral && type != JoinType.INNER && type != JoinType.CROSS && type != JoinType.LEFT) {
      throw ParseErrors.invalidLateralJoin(type.name()).at(origin);
    }
    return new Join(left, source(node.source()), type, criteria, lateral, origin);
  }

  private Join.Criteria criteria(SqlGrammar.JoinContext node) {
    if (node.ON() == null && node.USING() == null) {
      return node.NATURAL() == null ? new Join.Always() : new Join.Natural();
    }
    if (node.NATURAL() != null) {
      throw source.syntaxError(
          (node.ON() != null ? node.ON() : node.USING()).getSymbol(),
          "a NATURAL join has no condition");
    }
    return node.ON() != null
        ? new Join.On(expressions.expression(node.expression()))
        : new Join.Using(source.names(node.identifiers()));
  }

  Relation source(SqlGrammar.SourceContext node) {
    if (node.LATERAL() != null && node.subquery() == null && node.arguments() == null) {
      throw ParseErrors.invalidSyntax(
              "LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC",
              "LATERAL takes a subquery or a table function.")
          .at(source.origin(node));
    }
    if (node.values() != null) {
      return values(node.values());
    }
    Relation result = unaliased(node);
    if (node.sample() != null) {
      result = sample(result, node.sample());
    }
    return node.subquery() != null && node.tableAlias() == null
        ? new Relation.Aliased(result, Relation.Aliased.UNNAMED, List.of(), source.origin(node))
        : alias(result, node.tableAlias());
  }

  private Relation unaliased(SqlGrammar.SourceContext node) {
    if (node.subquery() != null) {
      return queries.query(node.subquery().query());
    }
    if (node.relation() != null) {
      int levels = node.relation().getChildCount();
      source.descend(levels, node);
      Relation nested = extend(source(node.relation().source()), node.relation());
      source.ascend(levels);
      return nested;
    }
    Map<String, String> options =
        node.properties() == null ? Map.of() : OptionListBuilder.of(node.properties(), source);
    AsOf asOf =
        node.asOf() == null
            ? null
            : new AsOf(
                node.asOf().SNAPSHOT_KIND().getText().toUpperCase(Locale.ROOT).contains("TIME"),
                expressions.expression(node.asOf().expression()));
    if (node.text() != null) {
      return new Relation.File(
          source.string(node.text()), options, asOf, source.origin(node.text()));
    }
    QualifiedName name = source.qualifiedName(node.qualifiedName());
    if (node.arguments() == null) {
      return new Relation.Table(name, options, asOf);
    }
    List<Expr> arguments = expressions.calls().plainArguments(node.arguments());
    Origin origin = source.origin(node.qualifiedName().start, node.arguments().stop);
    // UNNEST is a keyword: in backticks it is the name of a function like any other.
    if (node.qualifiedName().getText().equalsIgnoreCase("unnest") && !arguments.isEmpty()) {
      return new Relation.Unnest(arguments, node.ORDINALITY() != null, origin);
    } else if (node.ORDINALITY() != null) {
      throw source.syntaxError(node.WITH().getSymbol(), "only UNNEST takes WITH ORDINALITY");
    }
    return new Relation.TableFunction(name.qualifier(), name.last(), arguments, origin);
  }

  Expr tableArgument(SqlGrammar.TableArgumentContext node) {
    Relation query =
        node.subquery() != null
            ? queries.query(node.subquery().query())
            : new Relation.Table(source.qualifiedName(node.qualifiedName()));
    List<Expr> partitionBy =
        node.partitionKeys == null ? List.of() : listed(expressions.expression(node.partitionKeys));
    List<Expr.SortKey> orderBy = new ArrayList<>();
    if (node.sortKeys() != null) {
      orderBy.addAll(expressions.sortKeys(node.sortKeys()));
    } else if (node.orderKeys != null) {
      Expr.SortKey key = expressions.sortKey(node.orderKeys);
      listed(key.value())
          .forEach(
              value -> orderBy.add(new Expr.SortKey(value, key.ascending(), key.nullsFirst())));
    }
    return new Expr.TableArgument(
        query, partitionBy, node.SINGLE() != null, orderBy, source.origin(node));
  }

  /** Several keys are written in parentheses, which the grammar sees as a tuple. */
  private static List<Expr> listed(Expr keys) {
    return keys instanceof Expr.Tuple tuple ? tuple.fields() : List.of(keys);
  }

  private Relation alias(Relation input, SqlGrammar.@Nullable TableAliasContext node) {
    if (node == null) {
      return input;
    }
    String name = source.name(node.AS() == null ? node.bareName() : node.identifier());
    return new Relation.Aliased(input, name, source.names(node.identifiers()), source.origin(node));
  }

  Relation values(SqlGrammar.ValuesContext node) {
    List<List<Expr>> rows = new ArrayList<>();
    for (Expr row : expressions.all(node.expression())) {
      rows.add(row instanceof Expr.Tuple tuple ? tuple.fields() : cellsOf(row));
    }
    return alias(new Relation.Values(rows, source.origin(node)), node.tableAlias());
  }

  /** {@code struct(a, b)} is one more way to write the row {@code (a, b)}. */
  private static List<Expr> cellsOf(Expr row) {
    return row instanceof Expr.Call call
            && call.name().equalsIgnoreCase("struct")
            && !call.arguments().isEmpty()
        ? call.arguments()
        : List.of(row);
  }

  Relation sample(Relation input, SqlGrammar.SampleContext node) {
    double fraction;
    if (node.BUCKET() != null) {
      fraction = (double) source.smallInteger(node.part) / source.smallInteger(node.whole);
    } else {
      Expr amount = expressions.expression(node.expression());
      if (node.unit.getType() == SqlGrammar.ROWS) {
        return new Relation.Limit(input, amount, null);
      }
      fraction =
          amount instanceof Expr.Literal literal && literal.value() instanceof Number percent
              ? percent.doubleValue() / 100
              : Double.NaN;
    }
    if (!(fraction >= 0 && fraction <= 1)) {
      throw source.syntaxError(node.start, "a sample is from 0 to 100 percent of the rows");
    }
    Long seed = node.seed == null ? null : Long.valueOf(source.smallInteger(node.seed));
    return new Relation.Sample(input, 0, fraction, false, seed);
  }

  Relation lateralView(Relation input, SqlGrammar.LateralViewContext node) {
    Expr generator =
        new Expr.Call(
            source.qualifiedName(node.qualifiedName()).toString(),
            expressions.calls().plainArguments(node.arguments()),
            source.origin(node.qualifiedName().start, node.arguments().stop));
    List<String> columns = new ArrayList<>();
    if (node.bareName().size() > 1) {
      columns.add(source.name(node.bareName(1)));
    }
    if (node.identifierList() != null) {
      columns.addAll(source.names(node.identifierList().identifier()));
    }
    String name = node.table == null ? null : source.name(node.table);
    return new Relation.LateralView(input, generator, node.OUTER() != null, name, columns);
  }

  private Relation pivot(Relation input, SqlGrammar.PivotContext node) {
    return new Relation.Pivot(
        input,
        null,
        columns(node.columns()),
        expressions.items(node.choices),
        expressions.items(node.aggregates),
        source.origin(node));
  }

  private Relation unpivot(Relation input, SqlGrammar.UnpivotContext node) {
    List<Relation.Unpivot.Group> groups = new ArrayList<>();
    for (SqlGrammar.UnpivotGroupContext group : node.unpivotGroup()) {
      String name = group.getChildCount() == 1 ? null : source.name(group.stop);
      groups.add(new Relation.Unpivot.Group(columns(group.columns()), name));
    }
    List<String> valueColumns = new ArrayList<>();
    for (SqlGrammar.QualifiedNameContext column : node.columns().qualifiedName()) {
      if (column.start != column.stop) {
        throw source.syntaxError(column.stop, "a new column has a plain name");
      }
      valueColumns.add(source.name(column));
    }
    return new Relation.Unpivot(
        input,
        null,
        groups,
        source.name(node.identifier()),
        valueColumns,
        node.INCLUDE() != null,
        source.origin(node));
  }

  private List<Expr> columns(SqlGrammar.ColumnsContext node) {
    List<Expr> columns = new ArrayList<>();
    for (SqlGrammar.QualifiedNameContext name : node.qualifiedName()) {
      columns.add(new Expr.Name(source.qualifiedName(name).parts(), source.origin(name)));
    }
    return columns;
  }
}
