package dev.glint.analyzer;

import static java.util.Objects.requireNonNullElse;

import dev.glint.error.InsertErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.RowChangeErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.RowChange.Action;
import dev.glint.syntax.RowChange.Assignment;
import dev.glint.syntax.RowChange.Clause;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Gives each column of a table its value under the first clause that holds for a row. */
final class AssignmentResolver {
  private static final String CLAUSE = "__glint_clause";

  private final RowChange change;
  private final StructType table;
  private final InsertResolver columns;
  private final AnalysisContext context;

  /** Finds the source's column of the same name as one of the table. */
  interface SourceColumns {
    /** Null if there is none, and {@code optional}. */
    @Nullable Expr apply(StructField column, boolean optional);
  }

  /** A value for the column or field at some positions. */
  private record Part(List<Integer> path, StructField field, Expr value) {}

  AssignmentResolver(
      RowChange change, StructType table, InsertResolver columns, AnalysisContext context) {
    this.change = change;
    this.table = table;
    this.columns = columns;
    this.context = context;
  }

  /** The result, by its position, of the first clause that holds. */
  static Expr choose(List<Clause> clauses, IntFunction<Expr> result, Expr otherwise) {
    List<Expr.Case.When> branches = new ArrayList<>();
    for (Clause clause : clauses) {
      Expr condition = requireNonNullElse(clause.condition(), Expr.Literal.of(true));
      branches.add(new Expr.Case.When(condition, result.apply(branches.size())));
    }
    return branches.isEmpty() ? otherwise : new Expr.Case(branches, otherwise, null);
  }

  /**
   * @param exist whether the input has the target's columns, which keep their values unless they
   *     are assigned; otherwise they get their defaults
   */
  Rowset resolve(
      RewriteInput input,
      List<Clause> clauses,
      RewriteInput target,
      boolean exist,
      SourceColumns sourceColumn) {
    List<List<Part>> parts =
        Lists.map(clauses, clause -> parts(clause, target, exist, sourceColumn));
    List<Expr> items = new ArrayList<>(List.of(Expr.Name.of(CLAUSE)));
    for (int i = 0; i < parts.size(); i++) {
      // A value may fail on the rows that its clause does not reach.
      Expr reached = Expr.Call.of("=", Expr.Name.of(CLAUSE), Expr.Literal.of(i));
      for (Part part : parts.get(i)) {
        items.add(new Expr.Case(List.of(new Expr.Case.When(reached, part.value)), null, null));
      }
    }
    int firstOld = items.size();
    if (exist) {
      target.columns().forEach(column -> items.add(target.reference(column)));
    }
    Expr.Alias chosen =
        new Expr.Alias(choose(clauses, Expr.Literal::of, Expr.Literal.of(-1)), CLAUSE);
    Rowset values =
        input.resolve(
            RowChangeResolver.inStatement(
                change,
                new Relation.Select(
                    new Relation.WithColumns(input.relation(), List.of(chosen)), items)));
    for (LogicalPlan plan = values.plan();
        plan instanceof LogicalPlan.Project || plan instanceof LogicalPlan.Window;
        plan = plan.inputs().get(0)) {
      if (plan instanceof LogicalPlan.Window) {
        throw RowChangeErrors.invalidAssignment("A new value cannot be a window function.");
      }
    }
    return combine(values, parts, exist ? firstOld : -1);
  }

  private Rowset combine(Rowset values, List<List<Part>> clauses, int firstOld) {
    StoreAssignment store = new StoreAssignment(NameErrors.quoted(change.table().parts()), context);
    Map<List<Integer>, List<Expression>> branches = new HashMap<>();
    int next = 1;
    for (int i = 0; i < clauses.size(); i++) {
      Expression reached = context.call("=", values.columns().get(0).attribute(), Literal.of(i));
      for (Part part : clauses.get(i)) {
        Expression value = columns.fieldsByName(values.columns().get(next++), part.field);
        branches
            .computeIfAbsent(part.path, path -> new ArrayList<>())
            .addAll(List.of(reached, store.assign(value, part.field)));
      }
    }
    PlanBuilder builder = new PlanBuilder(values.plan());
    List<Attribute> output = new ArrayList<>();
    for (StructField field : table) {
      int column = output.size();
      Expression old =
          firstOld < 0
              ? Literal.ofNull(CharTypes.erase(field.dataType()))
              : values.columns().get(firstOld + column).attribute();
      Expression value = assigned(old, List.of(column), branches);
      output.add(Attribute.fresh(field.name(), value));
      builder.define(output.get(column), value);
    }
    return Rowset.of(builder.project(output));
  }

  /** {@code branches} has a condition and a value, in turn, for each clause that assigns a path. */
  private Expression assigned(
      Expression old, List<Integer> path, Map<List<Integer>, List<Expression>> branches) {
    DataType type = TypeCoercion.nullable(old.type());
    List<Expression> conditions = new ArrayList<>();
    List<Expression> results = new ArrayList<>();
    List<Expression> own = branches.getOrDefault(path, List.of());
    for (int i = 0; i < own.size(); i += 2) {
      conditions.add(own.get(i));
      results.add(context.cast(own.get(i + 1), type));
    }
    // A struct that is NULL comes to be, for the clauses that assign one of its fields.
    Set<Expression> inner = new LinkedHashSet<>();
    branches.forEach(
        (other, pairs) -> {
          for (int i = 0;
              other.size() > path.size() && overlap(path, other) && i < pairs.size();
              i += 2) {
            inner.add(pairs.get(i));
          }
        });
    if (!inner.isEmpty()) {
      List<Expression> members = new ArrayList<>();
      for (StructField field : (StructType) type) {
        int position = members.size() / 2;
        members.add(Literal.of(field.name()));
        members.add(
            assigned(new Field(old, position), Lists.concat(path, List.of(position)), branches));
      }
      conditions.add(inner.stream().reduce((a, b) -> context.call("or", a, b)).orElseThrow());
      results.add(
          context.cast(context.call("named_struct", members.toArray(Expression[]::new)), type));
    }
    return conditions.isEmpty() ? old : new Case(conditions, results, context.cast(old, type));
  }

  private List<Part> parts(
      Clause clause, RewriteInput target, boolean exist, SourceColumns sourceColumn) {
    List<Part> parts = new ArrayList<>();
    for (Assignment assignment : clause.assignments()) {
      Part part = part(assignment, target);
      if (parts.stream().anyMatch(other -> overlap(other.path, part.path))) {
        throw invalid(assignment, "is assigned twice");
      } else if (!exist && part.path.size() > 1) {
        throw invalid(assignment, "is a field, and an INSERT gives whole columns");
      }
      parts.add(part);
    }
    for (int column = 0; column < table.size(); column++) {
      List<Integer> path = List.of(column);
      StructField field = columns.written().stated(table.apply(column));
      // A generated column that is left NULL is computed anew.
      boolean generated = columns.written().generated().containsKey(field.name());
      Identity identity = columns.written().identities().get(field.name());
      if (identity != null
          && identity.always()
          && parts.stream().anyMatch(part -> part.path.equals(path))) {
        throw InsertErrors.identityStated(field.name());
      }
      Expr copied =
          clause.action() == Action.ASSIGN_ALL
              ? sourceColumn.apply(
                  field, change.evolvesSchema() || columns.written().computes(field))
              : null;
      if (copied != null && !generated && (identity == null || !identity.always())) {
        parts.add(new Part(path, field, copied));
      } else if ((!exist || generated)
          && parts.stream().noneMatch(part -> part.path.equals(path))) {
        parts.add(new Part(path, field, columns.defaultOf(field)));
      }
    }
    return parts;
  }

  private Part part(Assignment assignment, RewriteInput target) {
    List<Integer> path = new ArrayList<>();
    Expression place = target.resolve(assignment.target());
    while (place instanceof Field field) {
      path.add(0, field.index());
      place = field.struct();
    }
    int column = ScopeColumn.attributes(target.columns()).indexOf(place);
    if (column < 0) {
      throw invalid(assignment, "is no column of the table, nor a field of a struct in one");
    }
    StructField field = columns.written().stated(table.apply(column));
    for (int position : path) {
      field = ((StructType) field.dataType()).apply(position);
    }
    path.add(0, column);
    Expr value = assignment.value();
    return new Part(path, field, columns.withDefaults(List.of(value), List.of(field)).get(0));
  }

  private static boolean overlap(List<Integer> first, List<Integer> second) {
    int shared = Math.min(first.size(), second.size());
    return first.subList(0, shared).equals(second.subList(0, shared));
  }

  private static SqlError invalid(Assignment assignment, String fault) {
    return RowChangeErrors.invalidAssignment(
            NameErrors.quoted(assignment.target().parts()) + " " + fault + ".")
        .at(assignment.target().origin());
  }
}
