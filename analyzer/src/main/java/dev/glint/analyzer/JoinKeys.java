package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Argument;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.LogicalPlan.Join;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that USING or NATURAL matches by name, and merges into one each. */
final class JoinKeys {
  private final List<String> names;
  private final AnalysisContext environment;
  private final Expression condition;

  private JoinKeys(List<String> names, Scope left, Scope right, AnalysisContext environment) {
    this.names = names;
    this.environment = environment;

    List<Expression> equalities = new ArrayList<>();
    for (String name : names) {
      List<Term> terms =
          List.of(Term.of(key(left, name, "left")), Term.of(key(right, name, "right")));
      List<Argument> arguments = Lists.map(terms, term -> new Argument.Value(term.expression()));
      CharTypes.padComparison("=", terms, arguments, environment);
      equalities.add(
          environment.call(
              "=",
              ((Argument.Value) arguments.get(0)).expression(),
              ((Argument.Value) arguments.get(1)).expression()));
    }
    this.condition = And.of(equalities);
  }

  /** The keys of a join, or null if it matches rows in another way. */
  static @Nullable JoinKeys of(
      Relation.Join.Criteria criteria, Scope left, Scope right, AnalysisContext environment) {
    if (criteria instanceof Relation.Join.Using using) {
      return new JoinKeys(using.columns(), left, right, environment);
    }
    if (!(criteria instanceof Relation.Join.Natural)) {
      return null;
    }
    List<String> unmatched = Lists.map(right.names(), environment::key);
    List<String> common = new ArrayList<>();
    for (String name : left.names()) {
      if (unmatched.remove(environment.key(name))) {
        common.add(name);
      }
    }
    return new JoinKeys(common, left, right, environment);
  }

  Expression condition() {
    return condition;
  }

  /** The join's rows with the keys first, and the copies that they replace hidden. */
  Rowset merge(LogicalPlan join, Join.Type type, Scope left, Scope right) {
    List<ScopeColumn> leftKeys = Lists.map(names, name -> key(left, name, "left"));
    List<ScopeColumn> rightKeys = Lists.map(names, name -> key(right, name, "right"));
    PlanBuilder plan = new PlanBuilder(join);
    List<ScopeColumn> columns = new ArrayList<>();
    List<ScopeColumn> hidden = new ArrayList<>();
    if (type == Join.Type.FULL) {
      for (int i = 0; i < names.size(); i++) {
        Expression either =
            environment.call("coalesce", leftKeys.get(i).attribute(), rightKeys.get(i).attribute());
        columns.add(new ScopeColumn(plan.add(leftKeys.get(i).name(), either)));
      }
      hidden.addAll(leftKeys);
    } else if (type == Join.Type.RIGHT) {
      columns.addAll(rightKeys);
      hidden.addAll(leftKeys);
    } else {
      columns.addAll(leftKeys);
    }
    columns.addAll(others(left, leftKeys));
    hidden.addAll(left.hidden());
    if (type != Join.Type.SEMI && type != Join.Type.ANTI) {
      columns.addAll(others(right, rightKeys));
      hidden.addAll(
          type == Join.Type.RIGHT ? right.hidden() : Lists.concat(rightKeys, right.hidden()));
    }
    return new Rowset(plan.plan(), new Scope(columns, hidden, null, null));
  }

  private static List<ScopeColumn> others(Scope side, List<ScopeColumn> keys) {
    return side.columns().stream().filter(column -> !keys.contains(column)).toList();
  }

  private ScopeColumn key(Scope scope, String name, String side) {
    List<ScopeColumn> found = scope.named(name, environment.caseSensitive());
    if (found.isEmpty()) {
      throw NameErrors.unknownUsingColumn(name, side, scope.names());
    }
    return found.get(0);
  }
}
