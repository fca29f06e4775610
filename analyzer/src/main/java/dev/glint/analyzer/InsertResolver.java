package dev.glint.analyzer;

import dev.glint.error.InsertErrors;
import dev.glint.error.NameErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Matches the columns of an INSERT's query to those of its table. */
final class InsertResolver {
  private final Statement.Insert insert;
  private final StructType table;
  private final String tableName;
  private final WrittenTable written;
  private final AnalysisContext environment;
  private final ExpressionResolver constants;

  InsertResolver(Statement.Insert insert, WrittenTable written, AnalysisContext environment) {
    this.insert = insert;
    this.table = written.schema();
    this.tableName = NameErrors.quoted(insert.table().parts());
    this.written = written;
    this.environment = environment;
    this.constants = new ExpressionResolver(environment, Scope.EMPTY);
  }

  WrittenTable written() {
    return written;
  }

  Rowset resolve() {
    Map<StructField, Expression> values = staticPartitions(written.partitionColumns());
    List<StructField> targets = targets(values.keySet());
    StoreAssignment assignment = new StoreAssignment(tableName, environment);
    Rowset query = query(targets, assignment);
    if (insert.byName()) {
      matchByName(query.columns(), targets, values);
    } else {
      matchByPosition(query.columns(), targets, values);
    }
    PlanBuilder builder = new PlanBuilder(query.plan());
    List<ScopeColumn> columns = new ArrayList<>();
    for (StructField field : table) {
      Expression value =
          values.containsKey(field)
              ? values.get(field)
              : constants.resolve(defaultOf(field)).expression();
      Expression stored = assignment.assign(value, written.stated(field));
      Attribute column =
          Attribute.fresh(field.name(), stored.type(), written.stated(field).nullable());
      builder.define(column, stored);
      columns.add(new ScopeColumn(column).describedBy(field));
    }
    return new RowRules(written, assignment, environment).apply(builder, columns);
  }

  private Rowset query(List<StructField> targets, StoreAssignment assignment) {
    if (insert.query() instanceof Relation.Resolved resolved
        && resolved.relation() instanceof BatchedValues batch) {
      return new BatchedValues(
              Lists.map(batch.parts(), part -> (Relation.Values) withDefaults(part, targets)))
          .resolve(Lists.map(targets, written::stated), assignment, environment);
    }
    return RelationResolver.resolve(withDefaults(insert.query(), targets), environment);
  }

  private Map<StructField, Expression> staticPartitions(List<String> partitionColumns) {
    Map<StructField, Expression> values = new HashMap<>();
    for (Statement.PartitionValue part : insert.partition()) {
      if (partitionColumns.stream().noneMatch(name -> environment.sameName(name, part.column()))) {
        throw InsertErrors.notPartitionColumn(tableName, part.column());
      }
      Expr value = part.value();
      if (value != null) {
        StructField field = field(part.column());
        values.put(
            field,
            ConstantFolder.evaluate(
                environment.cast(
                    constants.resolve(value).expression(), CharTypes.erase(field.dataType()))));
      }
    }
    return values;
  }

  /** The columns that the query is to fill, in its order. */
  private List<StructField> targets(Set<StructField> fixed) {
    if (insert.columns().isEmpty()) {
      return table.toList().stream().filter(field -> !fixed.contains(field)).toList();
    }
    Set<StructField> listed = new LinkedHashSet<>();
    for (String name : insert.columns()) {
      if (fixed.contains(field(name))) {
        throw InsertErrors.partitionColumnListed(name);
      }
      if (!listed.add(field(name))) {
        throw NameErrors.duplicateColumn(name);
      }
    }
    return List.copyOf(listed);
  }

  private void matchByPosition(
      List<ScopeColumn> given, List<StructField> all, Map<StructField, Expression> values) {
    List<StructField> targets =
        given.size() < all.size() && insert.columns().isEmpty()
            ? all.stream().filter(field -> !written.computes(field)).toList()
            : all;
    if (given.size() != targets.size()) {
      throw InsertErrors.columnCount(tableName, all.size(), given.size());
    }
    for (int i = 0; i < given.size(); i++) {
      values.put(targets.get(i), given.get(i).attribute());
    }
  }

  private void matchByName(
      List<ScopeColumn> given, List<StructField> targets, Map<StructField, Expression> values) {
    if (given.size() > targets.size()) {
      throw InsertErrors.columnCount(tableName, targets.size(), given.size());
    }

    for (ScopeColumn column : given) {
      StructField field =
          targets.stream()
              .filter(target -> environment.sameName(target.name(), column.name()))
              .findFirst()
              .orElseThrow(
                  () ->
                      InsertErrors.incompatible(
                          "EXTRA_COLUMNS",
                          tableName,
                          "it has no column " + NameErrors.quoted(column.name())));

      if (values.put(field, fieldsByName(column, field)) != null) {
        throw InsertErrors.incompatible(
            "AMBIGUOUS_COLUMN_NAME",
            tableName,
            "they have two columns named " + NameErrors.quoted(column.name()));
      }
    }
  }

  Expression fieldsByName(ScopeColumn given, StructField target) {
    if (hasMoreFields(given.type(), target.dataType())) {
      throw InsertErrors.incompatible(
          "EXTRA_STRUCT_FIELDS",
          tableName,
          "they have fields that " + NameErrors.quoted(target.name()) + " lacks");
    }
    return new FieldsByName(
            environment,
            (missing, struct) -> {
              throw InsertErrors.incompatible(
                  "CANNOT_FIND_DATA",
                  tableName,
                  "they have no field " + NameErrors.quoted(missing.name()));
            })
        .arrange(given.attribute(), target.dataType());
  }

  private boolean hasMoreFields(DataType given, DataType wanted) {
    if (given instanceof ArrayType a && wanted instanceof ArrayType b) {
      return hasMoreFields(a.elementType(), b.elementType());
    }
    if (!(given instanceof StructType a && wanted instanceof StructType b)) {
      return false;
    }
    return a.size() > b.size()
        || a.toList().stream()
            .anyMatch(
                x ->
                    b.toList().stream()
                        .anyMatch(
                            y ->
                                environment.sameName(x.name(), y.name())
                                    && hasMoreFields(x.dataType(), y.dataType())));
  }

  private StructField field(String name) {
    return table.toList().stream()
        .filter(field -> environment.sameName(field.name(), name))
        .findFirst()
        .orElseThrow(
            () ->
                NameErrors.unknownColumn(
                    List.of(name), Lists.map(List.of(table.fieldNames()), List::of)));
  }

  Expr defaultOf(StructField field) {
    Expr stated = written.defaults().get(field.name());
    if (stated == null && !written.stated(field).nullable()) {
      throw InsertErrors.noDefault(field.name());
    }
    return new Expr.Cast(
        stated == null ? Expr.Literal.NULL : stated, field.dataType(), false, null);
  }

  /** The query with each value that is the word DEFAULT replaced. */
  private Relation withDefaults(Relation query, List<StructField> targets) {
    if (query instanceof Relation.Values values) {
      return new Relation.Values(
          Lists.map(values.rows(), row -> withDefaults(row, targets)), values.origin());
    } else if (query instanceof Relation.Select select
        && select.items().stream().noneMatch(StarExpander::expands)) {
      return new Relation.Select(
          select.input(),
          select.distinct(),
          withDefaults(select.items(), targets),
          select.groupBy(),
          select.having(),
          select.qualify(),
          select.origin());
    } else if (query instanceof Relation.With with) {
      return new Relation.With(with.recursive(), with.tables(), withDefaults(with.body(), targets));
    } else if (query instanceof Relation.Aliased aliased) {
      return new Relation.Aliased(
          withDefaults(aliased.input(), targets),
          aliased.name(),
          aliased.columns(),
          aliased.origin());
    } else if (query instanceof Relation.Sort sort) {
      return new Relation.Sort(withDefaults(sort.input(), targets), sort.keys(), sort.global());
    } else if (query instanceof Relation.Limit limit) {
      return new Relation.Limit(
          withDefaults(limit.input(), targets), limit.count(), limit.offset());
    }
    return query;
  }

  List<Expr> withDefaults(List<Expr> row, List<StructField> targets) {
    List<Expr> replaced = new ArrayList<>(row);
    if (targets.stream().anyMatch(field -> field.name().equalsIgnoreCase("default"))) {
      return replaced;
    }
    for (int i = 0; i < Math.min(row.size(), targets.size()); i++) {
      Expr value = row.get(i);
      if (isDefault(value)) {
        replaced.set(i, defaultOf(targets.get(i)));
      } else if (value instanceof Expr.Alias alias && isDefault(alias.value())) {
        replaced.set(
            i,
            new Expr.Alias(
                defaultOf(insert.byName() ? field(alias.name()) : targets.get(i)), alias.name()));
      } else if (value.contains(InsertResolver::isDefault)) {
        throw InsertErrors.defaultInExpression().at(value.origin());
      }
    }
    return replaced;
  }

  private static boolean isDefault(Expr value) {
    return value instanceof Expr.Name name
        && name.parts().size() == 1
        && name.parts().get(0).equalsIgnoreCase("default");
  }
}
