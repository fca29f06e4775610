package dev.glint.session.statement;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.CharTypes;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.AlterErrors;
import dev.glint.error.CatalogErrors;
import dev.glint.error.CollationErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.logical.Attribute;
import dev.glint.logical.DeepStack;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.logical.Subquery;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.NameResolver;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.TableDefinition;
import dev.glint.types.CastRules;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tries a table's defaults, rules and clustering when they are stated, so that a wrong one does not
 * fail some later write, and gives them as they are kept.
 */
record DefinitionChecker(SessionState session) {
  /** The present value of a default, boxed, as its column would hold it. */
  @Nullable Object defaultValue(StructField column, String sql) {
    try {
      Expr value = DeepStack.call(false, () -> session.parser().expression(sql));
      Analyzer analyzer = session.analyzer();
      Expr cast = new Expr.Cast(value, column.dataType(), false, null);
      return DeepStack.call(
              false,
              () -> analyzer.assigned(analyzer.constant(cast), column.name(), column.dataType()))
          .value();
    } catch (SqlError e) {
      throw CatalogErrors.invalidDefault(column.name(), sql, e.detail()).causedBy(e);
    }
  }

  /** The one value that all existing rows get for a new column. */
  @Nullable Object initialValue(StructField column, String sql) {
    Object value = defaultValue(column, sql);
    Expr test = Expr.Call.of("isnull", StoredSql.parse(StoredSql.portable(sql, session)));
    String fault = fault(test, new StructType(), true);
    if (fault != null) {
      throw CatalogErrors.invalidDefault(column.name(), sql, "It " + fault + ".");
    }
    return value;
  }

  void checkMayHaveDefault(String column, TableDescription table) {
    if (table.rules().generated().containsKey(column)
        || table.rules().identities().containsKey(column)) {
      throw AlterErrors.computedWithDefault(column);
    }
  }

  /** A new table, which has its generated columns, with its constraints and clustering. */
  TableDescription complete(TableDescription bare, TableDefinition definition) {
    bare.defaults().keySet().forEach(column -> checkMayHaveDefault(column, bare));
    bare.rules().generated().forEach((column, sql) -> checkGeneration(column, sql, bare));
    if (!bare.rules().identities().isEmpty() && !bare.isManaged()) {
      throw AlterErrors.notPossible(
          bare.name().toString(), "an identity column, since its rows are not in the warehouse");
    }

    TableDescription table = bare;
    for (String column : bare.rules().identities().keySet()) {
      table = table.altered(List.of(new TableChange.SetNullable(List.of(column), false)));
    }
    for (Constraint written : definition.constraints()) {
      Constraint constraint = constraint(written, table);
      List<TableChange> changes =
          new ArrayList<>(List.of(new TableChange.AddConstraint(constraint)));
      if (constraint.form() == Constraint.Form.PRIMARY_KEY) {
        constraint
            .columns()
            .forEach(key -> changes.add(new TableChange.SetNullable(List.of(key), false)));
      }
      table = table.altered(changes);
    }
    Clustering clustering = definition.clustering();
    return clustering == null
        ? table
        : table.altered(List.of(new TableChange.SetClustering(clustering(clustering, table))));
  }

  Constraint constraint(Constraint written, TableDescription table) {
    List<Constraint> others = table.rules().constraints();
    Predicate<String> taken =
        name -> others.stream().anyMatch(c -> c.name().equalsIgnoreCase(name));
    if (written.form() == Constraint.Form.PRIMARY_KEY
        && others.stream().anyMatch(other -> other.form() == written.form())) {
      throw AlterErrors.multiplePrimaryKeys();
    } else if (taken.test(written.name())) {
      throw AlterErrors.constraintExists(written.name());
    }

    String name = written.name();
    String stem =
        table.name().name()
            + switch (written.form()) {
              case CHECK -> "_chk";
              case PRIMARY_KEY -> "_pk";
              case UNIQUE -> "_uniq";
              case FOREIGN_KEY -> "_fk";
            };
    for (int number = 1; name.isEmpty() || taken.test(name); number++) {
      name = number == 1 ? stem : stem + "_" + number;
    }

    String sql =
        written.condition() == null ? null : StoredSql.portable(written.condition(), session);
    if (sql != null) {
      String fault = fault(StoredSql.parse(sql), table.schema(), true);
      if (fault != null) {
        throw AlterErrors.invalidCheck(sql, fault);
      }
    }
    return new Constraint(
        name,
        written.form(),
        sql,
        exact(written.columns(), table),
        written.referencedTable(),
        written.referencedColumns(),
        written.rely());
  }

  Clustering clustering(Clustering written, TableDescription table) {
    if (written.buckets() == 0 && !table.partitionedBy().isEmpty()) {
      throw AlterErrors.clusterByWith("PARTITIONED_BY");
    }
    Clustering clustering =
        new Clustering(
            exact(written.columns(), table), written.buckets(), exact(written.sortedBy(), table));
    for (String column : table.partitionedBy()) {
      if (clustering.columns().contains(column) || clustering.sortedBy().contains(column)) {
        throw AlterErrors.bucketedPartition(column);
      }
    }
    // Not every type has an order.
    session.analyze(InsertStatements.clustered(noRows(table.schema()), clustering));
    return clustering;
  }

  private void checkGeneration(String column, String sql, TableDescription table) {
    TableRules rules = table.rules();
    StructType plain =
        Schemas.of(
            table.schema().toList().stream()
                .filter(
                    f ->
                        !rules.generated().containsKey(f.name())
                            && !rules.identities().containsKey(f.name()))
                .toList());
    String fault;
    try {
      Expr value = StoredSql.parse(sql);
      fault = fault(Expr.Call.of("isnull", value), plain, false);
      DataType from =
          session
              .analyze(new Relation.Select(noRows(plain), List.of(value)))
              .schema()
              .apply(0)
              .dataType();
      DataType to = table.schema().apply(column).dataType();
      if (!CastRules.canStore(from, CharTypes.erase(to))) {
        fault = "is " + from.sql() + ", and needs a CAST to " + to.sql();
      }
    } catch (SqlError e) {
      throw AlterErrors.invalidGeneration(
              column,
              "must be one value of the columns that are not generated (" + e.detail() + ")")
          .causedBy(e);
    }
    if (fault != null) {
      throw AlterErrors.invalidGeneration(column, fault);
    }
  }

  /** Why a condition would not say the same of a row in every session, or null if it would. */
  private @Nullable String fault(Expr condition, StructType columns, boolean mayReadClock) {
    NameResolver names = session.names();
    LogicalPlan plan =
        DeepStack.call(
            false,
            () -> names.analyzer().analyze(new Relation.Filter(noRows(columns), condition)).plan());
    names.checkNothingTemporary(
        (kind, name) ->
            GeneralErrors.unsupported(
                "the temporary " + kind + " `" + name + "` in a table's definition"));
    for (LogicalPlan node : PlanWalk.nodes(plan)) {
      for (Expression value : node.computations()) {
        if (value.exists(Subquery.class::isInstance)) {
          return "has a subquery";
        } else if (!value.deterministic()
            || (!mayReadClock && value.exists(QueryTime.class::isInstance))) {
          return "is not deterministic";
        }
      }
    }
    return null;
  }

  private static Relation noRows(StructType columns) {
    List<Attribute> output =
        columns.toList().stream()
            .map(field -> Attribute.fresh(field.name(), CharTypes.erase(field.dataType()), true))
            .toList();
    return new Relation.Resolved(ResolvedQuery.of(new LogicalPlan.Values(List.of(), output)));
  }

  private List<String> exact(List<String> columns, TableDescription table) {
    List<String> names = new ArrayList<>();
    for (String column : columns) {
      int index = Schemas.indexOf(table.schema(), column, session.semantics().caseSensitive());
      if (index < 0) {
        throw CatalogErrors.noSuchColumn(column, table.name().toString());
      } else if (names.contains(table.schema().apply(index).name())) {
        throw CatalogErrors.duplicateColumn(column);
      }
      names.add(table.schema().apply(index).name());
    }
    return names;
  }

  /**
   * The properties of a new table or stored view, with its database's collation unless it has its
   * own.
   */
  Map<String, String> inherited(ObjectName name, Map<String, String> properties) {
    return name.isOwn() && session.catalog().hasDatabase(name.database())
        ? DefaultCollation.inherited(
            properties, session.catalog().database(name.database()).properties())
        : new LinkedHashMap<>(properties);
  }

  static void checkCollations(StructType schema) {
    for (StructField field : schema) {
      if (StringTypes.isIndeterminate(field.dataType())) {
        throw CollationErrors.indeterminateColumn(field.name());
      }
    }
  }
}
