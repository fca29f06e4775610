package dev.glint.analyzer;

import dev.glint.error.CallErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.QueryErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.CallSite;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.type.ValueText;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.functions.declare.CollatedCalls;
import dev.glint.jit.OutOfLine;
import dev.glint.logical.Attribute;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.Expr;
import dev.glint.types.Collations;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the expressions of one clause. It dispatches; each kind of node has a class of its own.
 */
final class ExpressionResolver implements Expr.Visitor<Term> {
  /** Functions that may be called without brackets, unless a column has their name. */
  private static final Set<String> BARE_FUNCTIONS =
      Set.of(
          "current_date",
          "current_timestamp",
          "current_user",
          "user",
          "session_user",
          "current_time",
          "localtime");

  private final AnalysisContext environment;
  private final Scope input;
  private final List<Namespace> namespaces;
  private final List<LambdaVariable> variables;
  private final @Nullable Aggregating aggregating;

  /**
   * How a clause above an aggregation treats aggregates.
   *
   * @param arguments where their arguments look for columns
   * @param hoist if subqueries may hold aggregates of this query, gives the column for one
   */
  record Aggregating(List<Namespace> arguments, @Nullable UnaryOperator<Expression> hoist) {}

  ExpressionResolver(AnalysisContext environment, Scope input) {
    this(environment, input, List.of(input));
  }

  /** A star expands to {@code input}; names are looked for in {@code namespaces}, in order. */
  ExpressionResolver(AnalysisContext environment, Scope input, List<Namespace> namespaces) {
    this(environment, input, namespaces, List.of(), null);
  }

  private ExpressionResolver(
      AnalysisContext environment,
      Scope input,
      List<Namespace> namespaces,
      List<LambdaVariable> variables,
      @Nullable Aggregating aggregating) {
    this.environment = environment;
    this.input = input;
    this.namespaces = namespaces;
    this.variables = variables;
    this.aggregating = aggregating;
  }

  AnalysisContext environment() {
    return environment;
  }

  Scope input() {
    return input;
  }

  List<LambdaVariable> variables() {
    return variables;
  }

  @Nullable UnaryOperator<Expression> hoist() {
    return aggregating == null ? null : aggregating.hoist();
  }

  ExpressionResolver aggregating(Aggregating how) {
    return new ExpressionResolver(environment, input, namespaces, variables, how);
  }

  /** The resolver for the body of a lambda. */
  ExpressionResolver binding(List<LambdaVariable> parameters) {
    return new ExpressionResolver(
        environment, input, namespaces, Lists.concat(parameters, variables), aggregating);
  }

  /** The resolver for the arguments of an aggregate. */
  ExpressionResolver insideAggregate() {
    return aggregating == null
        ? this
        : new ExpressionResolver(environment, input, aggregating.arguments(), variables, null);
  }

  @OutOfLine
  Term resolve(Expr node) {
    try {
      Term term = withDefaultCollation(node, node.accept(this));
      Expression placed =
          node instanceof Expr.Leaf
              ? term.expression()
              : CallSite.mark(
                  term.expression(),
                  node.origin(),
                  value -> value instanceof Attribute column ? column.name() : null);
      return placed == term.expression()
          ? term
          : new Term(placed, term.label(), term.name(), term.column());
    } catch (SqlError e) {
      throw CallErrors.within(e, () -> ExprText.of(node)).at(node.origin());
    }
  }

  /** In the query of an object with a DEFAULT COLLATION, new text has that collation. */
  private Term withDefaultCollation(Expr node, Term term) {
    String name = environment.semantics().others().get(DefaultCollation.KEY);
    return name != null
            && (node instanceof Expr.Literal
                || node instanceof Expr.Call
                || node instanceof Expr.Cast)
        ? term.on(
            CollatedCalls.withDefault(
                term.expression(), Collations.named(name), environment.semantics()))
        : term;
  }

  /** Resolves a list in which stars may stand. */
  List<Term> resolveAll(List<Expr> nodes) {
    List<Term> terms = new ArrayList<>(nodes.size());
    for (Expr node : nodes) {
      if (StarExpander.expands(node)) {
        terms.addAll(new StarExpander(this).expand(node));
      } else {
        terms.add(resolve(node));
      }
    }
    return terms;
  }

  SortKey sortKey(Expr.SortKey key, Term value, String clause) {
    if (!TypeCoercion.isOrderable(value.type()) && Kind.of(value.type()) != Kind.NULL) {
      throw QueryErrors.notOrderable(clause, value.type()).at(key.value().origin());
    }
    return new SortKey(value.expression(), !key.ascending(), key.nullsFirst());
  }

  @Override
  public Term visit(Expr.Name name) {
    return name(name.parts());
  }

  @Override
  public Term visit(Expr.Literal literal) {
    return literal(new Literal(literal.value(), literal.type()));
  }

  @Override
  public Term visit(Expr.Call call) {
    return ConnectiveResolver.isConnective(call)
        ? ConnectiveResolver.resolve(call, this)
        : new CallResolver(this).resolve(call);
  }

  @Override
  public Term visit(Expr.Alias alias) {
    Term value = resolve(alias.value());
    return new Term(
        value.expression(),
        () -> value.text() + " AS " + alias.name(),
        alias.name(),
        value.column());
  }

  @Override
  public Term visit(Expr.Cast cast) {
    Term value = resolve(cast.value());
    DataType type =
        DefaultCollation.apply(environment.semantics().others(), CharTypes.erase(cast.type()));
    Expression converted =
        Casts.written(value.expression(), type, cast.nullOnError(), environment.semantics());
    if (Kind.of(type).isNested()) {
      return new Term(converted, value.label());
    }
    return new Term(
        converted,
        () ->
            (cast.nullOnError() ? "TRY_CAST(" : "CAST(")
                + value.text()
                + " AS "
                + type.sql()
                + ")");
  }

  @Override
  public Term visit(Expr.Case choice) {
    return new CallResolver(this).resolve(choice);
  }

  @Override
  public Term visit(Expr.DateTimeLiteral literal) {
    return literal(DateTimeLiterals.resolve(literal, environment.semantics()));
  }

  @Override
  public Term visit(Expr.Over over) {
    return new WindowResolver(this).resolve(over);
  }

  @Override
  public Term visit(Expr.UserCall call) {
    return new CallResolver(this).resolve(call);
  }

  @Override
  public Term visit(Expr.ScalarSubquery subquery) {
    return new SubqueryResolver(this).scalar(subquery);
  }

  @Override
  public Term visit(Expr.Exists exists) {
    return new SubqueryResolver(this).exists(exists);
  }

  @Override
  public Term visit(Expr.InSubquery in) {
    return new SubqueryResolver(this).in(in);
  }

  @Override
  public Term visit(Expr.Tuple tuple) {
    return new NestedValues(environment).tuple(resolveAll(tuple.fields()));
  }

  @Override
  public Term visit(Expr.Subscript item) {
    return new NestedValues(environment).subscript(resolve(item.base()), resolve(item.index()));
  }

  @Override
  public Term visit(Expr.Field field) {
    return new NestedValues(environment).field(resolve(field.base()), field.name());
  }

  @Override
  public Term visit(Expr.WithField with) {
    return new NestedValues(environment)
        .edit(resolve(with.struct()), with.path(), resolve(with.value()));
  }

  @Override
  public Term visit(Expr.DropField drop) {
    return new NestedValues(environment).edit(resolve(drop.struct()), drop.path(), null);
  }

  @Override
  public Term visit(Expr.PlanColumn column) {
    return environment.bind(column).accept(this);
  }

  @Override
  public Term visit(Expr.Resolved resolved) {
    if (resolved.expression() instanceof ColumnReference reference) {
      return reference(reference);
    } else if (resolved.expression() instanceof KnownColumn known) {
      return Term.of(known.column());
    } else if (resolved.expression() instanceof ParameterSlot slot) {
      return new Term(slot.placeholder(), () -> "?");
    }
    throw StarExpander.expands(resolved) ? NameErrors.misplacedStar() : misplaced(resolved);
  }

  @Override
  public Term visit(Expr.PositionalParameter parameter) {
    if (TypeDemands.areCollected()) {
      return new Term(new ParameterTypes.Marker(parameter.index()), () -> "?");
    }
    throw NameErrors.unboundParameter("number " + (parameter.index() + 1));
  }

  @Override
  public Term visit(Expr.NamedParameter parameter) {
    throw NameErrors.unboundParameter(":" + parameter.name());
  }

  @Override
  public Term visit(Expr.MultiAlias alias) {
    throw GroupingErrors.severalAliases(ExprText.of(alias.value()));
  }

  @Override
  public Term visit(Expr.Star star) {
    throw NameErrors.misplacedStar();
  }

  @Override
  public Term visit(Expr.ColumnPattern pattern) {
    throw NameErrors.misplacedStar();
  }

  @Override
  public Term visit(Expr.NamedArgument argument) {
    throw misplaced(argument);
  }

  @Override
  public Term visit(Expr.TableArgument table) {
    throw CallErrors.mismatch("UNEXPECTED_INPUT_TYPE", "This function takes values, and no table.");
  }

  @Override
  public Term visit(Expr.Lambda lambda) {
    throw misplaced(lambda);
  }

  @Override
  public Term visit(Expr.SortKey key) {
    throw misplaced(key);
  }

  private static SqlError misplaced(Expr node) {
    return QueryErrors.misplacedSyntax(ExprText.of(node));
  }

  Term literal(Literal literal) {
    return new Term(
        literal,
        () ->
            ValueText.columnName(literal.value(), literal.type(), environment.semantics().zone()));
  }

  private Term name(List<String> parts) {
    for (LambdaVariable variable : variables) {
      if (environment.sameName(variable.name(), parts.get(0))) {
        return fields(
            new Term(variable, () -> "namedlambdavariable()", parts.get(0), null), parts, 1);
      }
    }
    Namespace.Match match = find(parts);
    if (match != null) {
      ScopeColumn column = match.column().spelled(parts.get(match.parts() - 1));
      Supplier<String> label =
          match.lateral() ? () -> "lateralAliasReference(" + column.name() + ")" : column::name;
      return fields(
          new Term(column.attribute(), label, column.name(), column), parts, match.parts());
    }
    String word = parts.size() == 1 ? parts.get(0).toLowerCase(Locale.ROOT) : "";
    if (BARE_FUNCTIONS.contains(word)) {
      return resolve(Expr.Call.of(word));
    }
    if (word.equals("grouping__id")) {
      return new Term(
          GroupingCall.of(true, List.of(), environment.semantics()),
          () -> "grouping_id()",
          parts.get(0),
          null);
    }
    OuterQueryLink link = environment.correlation();
    match = link == null ? null : link.outer().findForSubquery(parts);
    if (link != null && match != null) {
      return fields(
          outer(match.column().spelled(parts.get(match.parts() - 1)), link), parts, match.parts());
    }
    Term outside = new ValueNames(this).find(parts);
    if (outside != null) {
      return outside;
    }
    List<List<String>> candidates = new ArrayList<>();
    namespaces.forEach(
        namespace -> namespace.columns().forEach(column -> candidates.add(column.qualifiedName())));
    throw NameErrors.unknownColumn(parts, candidates);
  }

  /** A column of the query around this one. */
  static Term outer(ScopeColumn column, OuterQueryLink link) {
    return new Term(
        link.read(column.attribute()),
        () -> "outer(" + String.join(".", column.qualifiedName()) + ")",
        column.name(),
        column);
  }

  private Namespace.@Nullable Match find(List<String> parts) {
    return find(parts, namespaces);
  }

  private Namespace.@Nullable Match findForSubquery(List<String> parts) {
    Namespace.Match match =
        find(
            parts,
            namespaces.stream()
                .filter(namespace -> !(namespace instanceof LateralAliases))
                .toList());
    return match != null || aggregating == null ? match : find(parts, aggregating.arguments());
  }

  private Namespace.@Nullable Match find(List<String> parts, List<Namespace> places) {
    for (Namespace namespace : places) {
      Namespace.Match match = namespace.find(parts, environment.caseSensitive());
      if (match != null) {
        return match;
      }
    }
    return null;
  }

  private Term reference(ColumnReference reference) {
    List<ScopeColumn> candidates = candidates(reference);
    OuterQueryLink link = environment.correlation();
    boolean outer = candidates.isEmpty() && link != null;
    if (outer && link != null) {
      candidates = link.outer().candidates(reference);
    }
    String name = reference.path().get(0);
    if (candidates.size() != 1) {
      throw candidates.isEmpty()
          ? NameErrors.foreignColumn(name, input.names())
          : NameErrors.ambiguousSelfJoin(name);
    }
    ScopeColumn column = candidates.get(0).spelled(name);
    return fields(
        outer && link != null ? outer(column, link) : Term.of(column), reference.path(), 1);
  }

  List<ScopeColumn> candidates(ColumnReference reference) {
    for (Namespace namespace : namespaces) {
      List<ScopeColumn> found = namespace.find(reference);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** The field of {@code base} that the parts of a name, from {@code first} on, lead to. */
  Term fields(Term base, List<String> parts, int first) {
    Term term = base;
    for (int i = first; i < parts.size(); i++) {
      Term field = new NestedValues(environment).field(term, parts.get(i));
      term = new Term(field.expression(), field.label(), parts.get(i), null);
    }
    return term;
  }
}
