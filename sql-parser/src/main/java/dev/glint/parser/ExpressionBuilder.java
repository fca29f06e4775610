package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.jit.OutOfLine;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.Call;
import dev.glint.syntax.Expr.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Builds the logical layer of an expression: aliases, OR, AND, NOT and the predicates. */
final class ExpressionBuilder {
  private final SourceText source;
  private final QueryBuilder queries;
  private final WindowBuilder windows;
  private final TermBuilder terms;

  ExpressionBuilder(SourceText source, Parameters parameters, QueryBuilder queries) {
    this.source = source;
    this.queries = queries;
    this.windows = new WindowBuilder(source, this);
    this.terms = new TermBuilder(source, parameters, this, queries, windows);
  }

  WindowBuilder windows() {
    return windows;
  }

  FunctionCallBuilder calls() {
    return terms.calls();
  }

  List<Expr> items(SqlGrammar.ItemsContext node) {
    List<Expr> items = new ArrayList<>();
    for (SqlGrammar.ItemContext item : node.item()) {
      items.add(item(item));
    }
    return items;
  }

  Expr item(SqlGrammar.ItemContext node) {
    Expr value = expression(node.expression());
    if (node.getChildCount() == 1) {
      return value;
    }
    if (value instanceof Expr.Star) {
      throw source.syntaxError(node.stop, "* cannot have an alias");
    }
    return node.identifiers() == null
        ? new Expr.Alias(value, source.name(node.stop))
        : new Expr.MultiAlias(value, source.names(node.identifiers()), source.origin(node));
  }

  List<Expr> all(List<SqlGrammar.ExpressionContext> nodes) {
    List<Expr> all = new ArrayList<>(nodes.size());
    for (SqlGrammar.ExpressionContext node : nodes) {
      all.add(expression(node));
    }
    return all;
  }

  List<Expr.SortKey> sortKeys(SqlGrammar.SortKeysContext node) {
    List<Expr.SortKey> keys = new ArrayList<>();
    for (SqlGrammar.SortKeyContext key : node.sortKey()) {
      keys.add(sortKey(key));
    }
    return keys;
  }

  Expr.SortKey sortKey(SqlGrammar.SortKeyContext key) {
    boolean ascending = key.DESC() == null;
    boolean nullsFirst = key.NULLS() == null ? ascending : key.FIRST() != null;
    return new Expr.SortKey(expression(key.expression()), ascending, nullsFirst);
  }

  Expr tableArgument(SqlGrammar.TableArgumentContext node) {
    if (!(node.getParent().getParent().getParent() instanceof SqlGrammar.SourceContext)) {
      throw source.syntaxError(node.start, "only a table function in FROM takes a table");
    }
    return queries.sources().tableArgument(node);
  }

  @OutOfLine
  Expr expression(SqlGrammar.ExpressionContext node) {
    if (node.connectives.isEmpty()) {
      return predicate(node.predicate(0));
    }
    source.descend(2, node);
    List<SqlGrammar.PredicateContext> operands = node.predicate();
    List<Expr> alternatives = new ArrayList<>();
    List<Expr> conjuncts = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < operands.size(); i++) {
      conjuncts.add(predicate(operands.get(i)));
      if (i == node.connectives.size() || node.connectives.get(i).getType() == SqlGrammar.OR) {
        Origin origin = source.origin(operands.get(first).start, operands.get(i).stop);
        alternatives.add(connect("and", conjuncts, origin));
        conjuncts = new ArrayList<>();
        first = i + 1;
      }
    }
    source.ascend(2);
    return connect("or", alternatives, source.origin(node));
  }

  private static Expr connect(String connective, List<Expr> operands, Origin origin) {
    return operands.size() == 1 ? operands.get(0) : new Call(connective, operands, origin);
  }

  @OutOfLine
  private Expr predicate(SqlGrammar.PredicateContext node) {
    if (node.getChildCount() == 1) {
      return value(node.value());
    }
    int levels = node.negations.size() + 1;
    source.descend(levels, node);
    Expr result = value(node.value());
    if (node.test() != null) {
      result = test(result, node.test(), source.origin(node.value().start, node.stop));
    }
    for (int i = node.negations.size() - 1; i >= 0; i--) {
      result = not(result, source.origin(node.negations.get(i), node.stop));
    }
    source.ascend(levels);
    return result;
  }

  static Expr not(Expr value, Origin origin) {
    return new Call("not", List.of(value), origin);
  }

  private Expr test(Expr subject, SqlGrammar.TestContext node, Origin origin) {
    Token negation = node.negation;
    boolean negated = negation != null;
    if (negated
        && negation.getType() == SqlGrammar.BANG
        && !source.semantics().flag("spark.sql.legacy.bangEqualsNot", false)) {
      throw ParseErrors.bangForNot().at(source.origin(negation));
    }
    int kind = node.kind.getType();
    if (kind == SqlGrammar.NULL || kind == SqlGrammar.UNKNOWN) {
      return new Call(negated ? "isnotnull" : "isnull", List.of(subject), origin);
    }
    if (kind == SqlGrammar.LIKE || kind == SqlGrammar.ILIKE) {
      return like(subject, node, negated, origin);
    }
    Expr positive =
        switch (kind) {
          case SqlGrammar.IN -> in(subject, node, origin);
          case SqlGrammar.BETWEEN ->
              new Call(
                  "between", List.of(subject, value(node.value(0)), value(node.value(1))), origin);
          case SqlGrammar.RLIKE ->
              new Call("rlike", List.of(subject, value(node.value(0))), origin);
          case SqlGrammar.DISTINCT ->
              new Call("<=>", List.of(subject, value(node.value(0))), origin);
          default -> new Call("<=>", List.of(subject, Literal.of(kind == SqlGrammar.TRUE)), origin);
        };
    return negated != (kind == SqlGrammar.DISTINCT) ? not(positive, origin) : positive;
  }

  private Expr in(Expr subject, SqlGrammar.TestContext node, Origin origin) {
    if (node.subquery() != null) {
      List<Expr> values = subject instanceof Expr.Tuple tuple ? tuple.fields() : List.of(subject);
      return new Expr.InSubquery(values, queries.query(node.subquery().query()), origin);
    }
    if (node.expressions() == null) {
      throw ParseErrors.invalidSyntax("EMPTY_IN_PREDICATE", "IN needs at least one value.")
          .at(origin);
    }
    List<Expr> arguments = all(node.expressions().expression());
    arguments.add(0, subject);
    return new Call("in", arguments, origin);
  }

  private Expr like(Expr subject, SqlGrammar.TestContext node, boolean negated, Origin origin) {
    Expr pattern = value(node.value(0));
    List<Expr> patterns = List.of(pattern);
    String connective = "or";
    if (pattern instanceof Call call && isQuantifier(call.name())) {
      patterns = call.arguments();
      connective = call.name().equalsIgnoreCase("all") ? "and" : "or";
      if (patterns.isEmpty()) {
        throw ParseErrors.invalidSyntax("EMPTY_QUANTIFIED_PATTERN", "LIKE needs a pattern.")
            .at(origin);
      }
    }
    String function = node.kind.getType() == SqlGrammar.LIKE ? "like" : "ilike";
    List<Expr> matches = new ArrayList<>();
    for (Expr each : patterns) {
      List<Expr> arguments =
          node.ESCAPE() == null
              ? List.of(subject, each)
              : List.of(subject, each, escape(node.stop));
      Expr match = new Call(function, arguments, origin);
      matches.add(negated ? not(match, origin) : match);
    }
    return connect(connective, matches, origin);
  }

  private static boolean isQuantifier(String name) {
    return List.of("any", "some", "all").contains(name.toLowerCase(Locale.ROOT));
  }

  private Literal escape(Token token) {
    String escape = source.string(token);
    if (escape.length() != 1) {
      throw ParseErrors.invalidEscape(escape).at(source.origin(token));
    }
    return Literal.of(escape);
  }

  Expr value(SqlGrammar.ValueContext node) {
    if (node.getChildCount() == 1) {
      return terms.term(node.term(0));
    }
    int levels = node.getChildCount() / 2;
    source.descend(levels, node);
    Expr value = new OperatorChain(source, terms, node).build();
    source.ascend(levels);
    return value;
  }
}
