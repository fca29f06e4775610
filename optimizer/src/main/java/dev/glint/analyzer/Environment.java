package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.logical.Subquery;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What surrounds the part of a query that is being resolved. */
final class Environment {
  private final Semantics semantics;
  private final Catalog catalog;
  private final List<Lineage> parents;
  private final @Nullable CommonTable commonTables;
  private final @Nullable Correlation correlation;
  private final Map<List<Object>, Subquery> subqueries = new HashMap<>();

  Environment(Semantics semantics, Catalog catalog) {
    this(semantics, catalog, new ArrayList<>(), null, null);
  }

  private Environment(
      Semantics semantics,
      Catalog catalog,
      List<Lineage> parents,
      @Nullable CommonTable commonTables,
      @Nullable Correlation correlation) {
    this.semantics = semantics;
    this.catalog = catalog;
    this.parents = parents;
    this.commonTables = commonTables;
    this.correlation = correlation;
  }

  Semantics semantics() {
    return semantics;
  }

  Catalog catalog() {
    return catalog;
  }

  /** The innermost common table, which links to the others. */
  @Nullable CommonTable commonTables() {
    return commonTables;
  }

  /** The query around this one, if this is a subquery. */
  @Nullable Correlation correlation() {
    return correlation;
  }

  /** The subqueries met in this environment, by what makes two of them the same. */
  Map<List<Object>, Subquery> subqueries() {
    return subqueries;
  }

  /** The same surroundings for one SELECT, which shares no subquery with another. */
  Environment forBlock() {
    return new Environment(semantics, catalog, parents, commonTables, correlation);
  }

  Environment with(CommonTable table) {
    return new Environment(semantics, catalog, parents, table, correlation);
  }

  Environment inside(Correlation outer) {
    return new Environment(semantics, catalog, parents, commonTables, outer);
  }

  /** Notes that the query is made from another, and gives that one's rows. */
  Rowset use(ResolvedQuery parent) {
    parents.add(parent.lineage());
    return parent.rows();
  }

  /** The lineage of a query made from all that were used. */
  Lineage lineage() {
    return new Lineage(List.copyOf(parents));
  }

  boolean caseSensitive() {
    return semantics.caseSensitive();
  }

  boolean sameName(String a, String b) {
    return ColumnIndex.same(a, b, caseSensitive());
  }

  /** A key under which the spellings of one name are equal. */
  String key(String name) {
    return caseSensitive() ? name : name.toLowerCase(Locale.ROOT);
  }

  /** A call of a built-in function or operator. */
  Expression call(String function, Expression... arguments) {
    return BuiltIns.INSTANCE.call(function, semantics, arguments);
  }

  /** A cast, unless the value has the type already. */
  Expression cast(Expression value, DataType type) {
    TypeDemands.note(value, type, true);
    return value.type().equals(type) ? value : Casts.cast(value, type, semantics);
  }
}
