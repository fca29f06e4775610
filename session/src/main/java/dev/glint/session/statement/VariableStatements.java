package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.ScriptErrors;
import dev.glint.error.VariableErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.DeepStack;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SqlVariable;
import dev.glint.session.state.VariableScope;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.SessionStatement;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The statements that make, set and drop variables, and the values that they compute. */
record VariableStatements(SessionState session) {
  void declare(SessionStatement.DeclareVariables declare) {
    VariableScope scope = session.variables();
    if (scope.isLocal() && declare.replace()) {
      throw ScriptErrors.replacedLocal();
    }
    Set<String> names = new LinkedHashSet<>();
    for (QualifiedName name : declare.names()) {
      if (scope.isLocal() && !name.qualifier().isEmpty()) {
        throw ScriptErrors.qualifiedLocal(name.toString()).at(name.origin());
      } else if (!names.add(ownName(name).toLowerCase(Locale.ROOT))) {
        throw VariableErrors.declaredTwice(name.last()).at(name.origin());
      } else if (!declare.replace() && scope.declares(name.last())) {
        throw VariableErrors.exists(name.last()).at(name.origin());
      }
    }
    Expr initial = Objects.requireNonNullElse(declare.initial(), Expr.Literal.NULL);
    Literal given = constantOrNull(initial);
    if (given == null) {
      throw VariableErrors.subqueryInDefault().at(initial.origin());
    }
    DataType type = declare.type() != null ? declare.type() : TypeCoercion.nullable(given.type());
    Literal value = session.analyzer().assigned(given, declare.names().get(0).last(), type);
    names.forEach(name -> scope.declare(name, type, initial, value));
  }

  void drop(SessionStatement.DropVariable drop) {
    if (session.variables().isLocal()) {
      throw ScriptErrors.dropInScript().at(drop.name().origin());
    } else if (!session.variables().drop(ownName(drop.name())) && !drop.ifExists()) {
      throw VariableErrors.notFound(drop.name().last()).at(drop.name().origin());
    }
  }

  private static String ownName(QualifiedName name) {
    if (!name.qualifier().isEmpty() && !VariableScope.namesSession(name.qualifier())) {
      throw VariableErrors.unresolved(name.toString()).at(name.origin());
    }
    return name.last();
  }

  void set(SessionStatement.SetVariables set) {
    List<SqlVariable> targets = targets(set.names());
    Relation query = withDefaults(set.query(), targets);
    if (query instanceof Relation.Select select
        && select.isBare()
        && select.items().size() == 1
        && !(select.items().get(0) instanceof Expr.Star)) {
      assign(targets, List.of(valueOf(select.items().get(0))));
    } else {
      assign(targets, session.analyze(query));
    }
  }

  /**
   * The query with each variable's default where its item is the word DEFAULT, unless that names a
   * column.
   */
  private Relation withDefaults(Relation query, List<SqlVariable> targets) {
    if (query instanceof Relation.Limit limit) {
      return new Relation.Limit(
          withDefaults(limit.input(), targets), limit.count(), limit.offset());
    }
    if (!(query instanceof Relation.Select select)
        || select.items().stream().noneMatch(item -> item.contains(VariableStatements::isDefault))
        || Schemas.indexOf(session.analyze(select.input()).schema(), "default", false) >= 0) {
      return query;
    }
    List<Expr> items = new ArrayList<>();
    for (Expr item : select.items()) {
      if (!isDefault(item) && item.contains(VariableStatements::isDefault)) {
        throw VariableErrors.defaultInExpression().at(item.origin());
      }
      items.add(
          isDefault(item) && items.size() < targets.size()
              ? targets.get(items.size()).initial()
              : item);
    }
    return new Relation.Select(
        select.input(),
        select.distinct(),
        items,
        select.groupBy(),
        select.having(),
        select.qualify(),
        select.origin());
  }

  private static boolean isDefault(Expr node) {
    return node instanceof Expr.Name name
        && name.parts().size() == 1
        && name.parts().get(0).equalsIgnoreCase("default");
  }

  /** The variables of some names, which must exist and differ. */
  List<SqlVariable> targets(List<QualifiedName> names) {
    Set<SqlVariable> targets = new LinkedHashSet<>();
    for (QualifiedName name : names) {
      SqlVariable variable = session.variables().find(name.parts());
      if (variable == null) {
        throw VariableErrors.unresolved(name.toString()).at(name.origin());
      } else if (!targets.add(variable)) {
        throw VariableErrors.assignedTwice(name.last()).at(name.origin());
      }
    }
    return List.copyOf(targets);
  }

  /** Sets variables to a query's one row, or to NULL if it has none. */
  void assign(List<SqlVariable> targets, ResolvedQuery query) {
    if (targets.size() != query.schema().size()) {
      throw VariableErrors.arity(targets.size(), query.schema().size());
    }
    assign(targets, onlyRow(query));
  }

  /** Sets all the variables, or none if a value does not fit. */
  void assign(List<SqlVariable> targets, List<Literal> row) {
    if (targets.size() != row.size()) {
      throw VariableErrors.arity(targets.size(), row.size());
    }
    List<Literal> values = new ArrayList<>(row);
    for (int i = 0; i < values.size(); i++) {
      SqlVariable target = targets.get(i);
      if (!values.get(i).type().equals(target.type())) {
        values.set(i, session.analyzer().assigned(values.get(i), target.name(), target.type()));
      }
    }
    for (int i = 0; i < values.size(); i++) {
      session.variables().set(targets.get(i), values.get(i));
    }
  }

  /** Computes an expression, and plans a query only if it needs one. */
  Literal valueOf(Expr expression) {
    Literal constant = constantOrNull(expression);
    return constant != null
        ? constant
        : onlyRow(session.analyze(new Relation.Select(new Relation.OneRow(), List.of(expression))))
            .get(0);
  }

  /** Null if the expression reads rows. */
  @Nullable Literal constantOrNull(Expr expression) {
    return DeepStack.call(
            false, () -> Optional.ofNullable(session.analyzer().constantOrNull(expression)))
        .orElse(null);
  }

  private List<Literal> onlyRow(ResolvedQuery query) {
    List<List<@Nullable Object>> rows;
    try (Execution execution =
        session.execution(
            session.analyze(
                new Relation.Limit(new Relation.Resolved(query), Expr.Literal.of(2), null)))) {
      rows = execution.collectValues();
    }
    if (rows.size() > 1) {
      throw VariableErrors.severalRows();
    }
    List<Literal> row = new ArrayList<>();
    for (DataType type : Schemas.types(query.schema())) {
      row.add(new Literal(rows.isEmpty() ? null : rows.get(0).get(row.size()), type));
    }
    return row;
  }

  /**
   * The values of USING: all by position, and by name those that have an alias or are a variable.
   */
  Bindings bindings(List<Expr> using) {
    Map<String, Expr> named = new HashMap<>();
    List<Expr> positional = new ArrayList<>();
    for (Expr argument : using) {
      Literal value = argument(argument);
      positional.add(new Expr.Literal(value.type(), value.value()));
      String name =
          argument instanceof Expr.Alias alias
              ? alias.name()
              : argument instanceof Expr.Name variable
                  ? variable.parts().get(variable.parts().size() - 1)
                  : null;
      if (name != null
          && named.put(name, positional.get(positional.size() - 1)) != null
          && argument instanceof Expr.Alias) {
        throw VariableErrors.argumentNamedTwice(name);
      }
    }
    return session.bindings(named, positional);
  }

  /** A value that may not read rows. */
  Literal argument(Expr expression) {
    Literal value = constantOrNull(expression);
    if (value == null) {
      throw VariableErrors.argumentReadsRows().at(expression.origin());
    }
    return value;
  }
}
