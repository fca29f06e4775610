package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.GroupingErrors;
import dev.glint.error.Origin;
import dev.glint.error.SqlError;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The resolved items of a SELECT, or the columns that {@code withColumns} adds. */
final class SelectList {
  private final ExpressionResolver resolver;
  private final LateralAliases aliases;

  /** Generators' own names for their columns, and lists of aliases, give way to plain aliases. */
  private final LateralAliases generatedNames;

  private final boolean keysMayBeNull;
  private final List<ScopeColumn> columns = new ArrayList<>();
  private final Map<Attribute, Expression> definitions = new LinkedHashMap<>();
  private final List<Generator> generators = new ArrayList<>();
  private final Map<Attribute, Origin> origins = new HashMap<>();

  /** A generator and the columns that it gives. */
  record Generator(Explode call, List<Attribute> columns, List<Expr> arguments) {}

  /**
   * {@code keysMayBeNull} says that grouping sets will put NULLs in place of parts of the items.
   */
  SelectList(Scope input, boolean keysMayBeNull, AnalysisContext environment) {
    this.aliases = new LateralAliases(environment);
    this.generatedNames = new LateralAliases(environment);
    this.keysMayBeNull = keysMayBeNull;
    boolean lateral =
        environment.semantics().flag("spark.sql.lateralColumnAlias.enableImplicitResolution", true);
    this.resolver =
        new ExpressionResolver(
            environment, input, lateral ? List.of(input, aliases, generatedNames) : List.of(input));
  }

  List<ScopeColumn> columns() {
    return columns;
  }

  /** The expressions of the columns that are not simply passed on or generated. */
  Map<Attribute, Expression> definitions() {
    return definitions;
  }

  List<Generator> generators() {
    return generators;
  }

  /** What a column of the list holds. */
  Expression value(ScopeColumn column) {
    return definitions.getOrDefault(column.attribute(), column.attribute());
  }

  /**
   * What GROUP BY counts as the items: a generator stands for its arguments that are not constant.
   */
  List<Expression> groupable() {
    List<Expression> values = new ArrayList<>();
    for (ScopeColumn column : columns) {
      if (!isGenerated(column.attribute())) {
        values.add(value(column));
      }
      for (Generator generator : generators) {
        if (generator.columns().get(0).equals(column.attribute())) {
          resolver.resolveAll(generator.arguments()).stream()
              .map(Term::expression)
              .filter(argument -> !argument.foldable())
              .forEach(values::add);
        }
      }
    }
    return values;
  }

  /** The expressions of the definitions and generators. */
  List<Expression> computed() {
    return Lists.concat(List.copyOf(definitions.values()), Lists.map(generators, Generator::call));
  }

  /** Whether an expression reads a column that this list makes. */
  boolean readsItem(Expression expression) {
    return ClauseRules.references(expression).stream()
        .anyMatch(column -> definitions.containsKey(column) || isGenerated(column));
  }

  boolean isGenerated(Attribute column) {
    return generators.stream().anyMatch(generator -> generator.columns().contains(column));
  }

  /** The columns that hold a window and need no generator; none if there are no generators. */
  List<Attribute> windowsBeforeGenerators() {
    List<Attribute> windows = new ArrayList<>();
    if (!generators.isEmpty()) {
      Set<Attribute> generated = new HashSet<>();
      generators.forEach(generator -> generated.addAll(generator.columns()));
      definitions.forEach(
          (column, value) -> {
            if (!Collections.disjoint(generated, ClauseRules.references(value))) {
              generated.add(column);
            } else if (ClauseRules.hasWindow(value)) {
              windows.add(column);
            }
          });
    }
    return windows;
  }

  /** Passes on a column of the input. */
  void keep(ScopeColumn column) {
    columns.add(column);
  }

  /** Runs a check on what each column holds, so that an error points at its item. */
  void check(Consumer<Expression> check) {
    for (ScopeColumn column : columns) {
      try {
        check.accept(value(column));
      } catch (SqlError e) {
        throw e.at(origins.get(column.attribute()));
      }
    }
    generators.forEach(generator -> check.accept(generator.call()));
  }

  /** An item may name the columns of a generator that comes after it. */
  void addAll(List<Expr> items) {
    for (int i = 0; i < items.size(); i++) {
      int place = columns.size();
      try {
        add(items.get(i));
      } catch (SqlError unresolved) {
        if (!unresolved.condition().startsWith("UNRESOLVED_COLUMN")
            || !addLaterGenerator(items.subList(i, items.size()), place)) {
          throw unresolved;
        }
        return;
      }
    }
  }

  /** Adds items, with their first generator ahead of its turn. False if they have none. */
  private boolean addLaterGenerator(List<Expr> items, int place) {
    for (int i = 1; i < items.size(); i++) {
      if (isGenerator(items.get(i))) {
        add(items.get(i));
        int width = columns.size() - place;
        addAll(items.subList(0, i));
        Collections.rotate(columns.subList(place, columns.size()), -width);
        addAll(items.subList(i + 1, items.size()));
        return true;
      }
    }
    return false;
  }

  private boolean isGenerator(Expr item) {
    try {
      return resolver
              .resolve(item instanceof Expr.MultiAlias several ? several.value() : item)
              .expression()
          instanceof Explode;
    } catch (SqlError notYet) {
      return false;
    }
  }

  void add(Expr item) {
    int first = columns.size();
    Origin origin = item instanceof Expr.Alias alias ? alias.value().origin() : item.origin();
    try {
      resolve(item);
    } catch (SqlError e) {
      throw e.at(origin);
    }
    for (int i = first; origin != null && i < columns.size(); i++) {
      origins.putIfAbsent(columns.get(i).attribute(), origin);
    }
  }

  private void resolve(Expr item) {
    if (StarExpander.expands(item)) {
      for (Term term : new StarExpander(resolver).expand(item)) {
        add(term, requireNonNull(term.name()), false);
      }
      return;
    }
    Expr value = item instanceof Expr.MultiAlias several ? several.value() : item;
    Term term = resolver.resolve(value);
    if (term.expression() instanceof Explode generator) {
      addGenerator(generator, item);
    } else if (item instanceof Expr.MultiAlias) {
      throw GroupingErrors.severalAliases(term.text());
    } else if (ClauseRules.hasGenerator(term.expression())) {
      throw GroupingErrors.nestedGenerator();
    } else {
      add(term, name(item, term), item instanceof Expr.Alias);
    }
    if (item instanceof Expr.Alias alias && alias.metadata() != null) {
      columns.add(columns.remove(columns.size() - 1).with(alias.metadata()));
    }
  }

  private void add(Term term, String name, boolean aliased) {
    ScopeColumn source = term.expression() instanceof Attribute ? term.column() : null;
    if (source != null && !aliased) {
      columns.add(source);
      return;
    }
    Expression value = term.expression();
    boolean nulled =
        keysMayBeNull
            && !(value instanceof AggregateCall
                || value instanceof GroupingCall
                || value instanceof WindowExpression);
    Attribute attribute =
        Attribute.fresh(name, value.type(), DeclaredNullability.of(value) || nulled);
    ScopeColumn column =
        source == null ? new ScopeColumn(attribute) : source.aliased(name, attribute);
    definitions.put(attribute, value);
    columns.add(column);
    if (aliased) {
      aliases.add(column);
    }
  }

  private void addGenerator(Explode generator, Expr item) {
    List<String> names =
        item instanceof Expr.Alias alias
            ? List.of(alias.name())
            : item instanceof Expr.MultiAlias several ? several.names() : List.of();
    List<Attribute> generated = TableFunctions.columns(generator, names);
    Expr call =
        item instanceof Expr.Alias || item instanceof Expr.MultiAlias
            ? item.children().get(0)
            : item;
    generators.add(new Generator(generator, generated, call.children()));
    for (Attribute attribute : generated) {
      columns.add(new ScopeColumn(attribute));
      (item instanceof Expr.Alias ? aliases : generatedNames).add(new ScopeColumn(attribute));
    }
  }

  /** An item is named after the column or field that it is, or the column that it casts. */
  private String name(Expr item, Term term) {
    if (isNamed(item) && term.name() != null) {
      return term.name();
    }
    if (item instanceof Expr.Cast cast && isNamed(cast.value())) {
      Term inner = resolver.resolve(cast.value());
      boolean whole =
          inner.expression() instanceof Attribute
              || inner.expression() instanceof OuterReference
              || cast.value() instanceof Expr.Alias;
      if (whole && inner.name() != null) {
        return inner.name();
      }
    }
    return term.text();
  }

  private static boolean isNamed(Expr item) {
    return item instanceof Expr.Name
        || item instanceof Expr.Alias
        || item instanceof Expr.PlanColumn
        || item instanceof Expr.Resolved;
  }

  /** Defines the items in a builder, after a rewrite. Generators are left to {@link #generate}. */
  void define(PlanBuilder builder, UnaryOperator<Expression> rewrite) {
    definitions.forEach((column, value) -> builder.define(column, rewrite.apply(value)));
  }

  /** Adds the generators to a plan, after a rewrite. */
  void generate(PlanBuilder builder, UnaryOperator<Expression> rewrite) {
    generators.forEach(
        generator ->
            builder.generate((Explode) rewrite.apply(generator.call()), generator.columns()));
  }
}
