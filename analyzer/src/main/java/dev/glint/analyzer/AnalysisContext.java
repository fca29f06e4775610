package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.logical.Subquery;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What surrounds the part of a query that is being resolved. */
final class AnalysisContext {
  private final Semantics semantics;
  private final AnalyzerCatalog catalog;
  private final boolean offersFileMetadata;
  private final FunctionParameters parameters;
  private final List<QueryAncestry> parents;
  private final IdentifiedRelations identified;
  private final @Nullable CommonTable commonTables;
  private final @Nullable OuterQueryLink correlation;
  private final Map<List<Object>, Subquery> subqueries = new HashMap<>();

  AnalysisContext(Semantics semantics, AnalyzerCatalog catalog, boolean offersFileMetadata) {
    this.semantics = semantics;
    this.catalog = catalog;
    this.offersFileMetadata = offersFileMetadata;
    this.identified = new IdentifiedRelations();
    this.parameters = FunctionParameters.NONE;
    this.parents = new ArrayList<>();
    this.commonTables = null;
    this.correlation = null;
  }

  /** Another place in the query of {@code whole}. */
  private AnalysisContext(
      AnalysisContext whole,
      FunctionParameters parameters,
      List<QueryAncestry> parents,
      @Nullable CommonTable commonTables,
      @Nullable OuterQueryLink correlation) {
    this.semantics = whole.semantics;
    this.catalog = whole.catalog;
    this.offersFileMetadata = whole.offersFileMetadata;
    this.identified = whole.identified;
    this.parameters = parameters;
    this.parents = parents;
    this.commonTables = commonTables;
    this.correlation = correlation;
  }

  Semantics semantics() {
    return semantics;
  }

  AnalyzerCatalog catalog() {
    return catalog;
  }

  /** The innermost common table, which links to the others. */
  @Nullable CommonTable commonTables() {
    return commonTables;
  }

  /** The query around this one, if this is a subquery. */
  @Nullable OuterQueryLink correlation() {
    return correlation;
  }

  /**
   * The subqueries resolved in this context, keyed so that two that are written alike share an
   * entry.
   */
  Map<List<Object>, Subquery> subqueries() {
    return subqueries;
  }

  /** The same surroundings for one SELECT, which shares no subquery with another. */
  AnalysisContext forBlock() {
    return new AnalysisContext(this, parameters, parents, commonTables, correlation);
  }

  AnalysisContext with(CommonTable table) {
    return new AnalysisContext(this, parameters, parents, table, correlation);
  }

  AnalysisContext inside(OuterQueryLink outer) {
    return new AnalysisContext(this, parameters, parents, commonTables, outer);
  }

  /** The same surroundings without the outer query, for a relation that must stand on its own. */
  AnalysisContext uncorrelated() {
    return new AnalysisContext(this, parameters, parents, commonTables, null);
  }

  /** The same surroundings for a relation whose {@link #lineage} is kept apart from the query's. */
  AnalysisContext withOwnAncestry() {
    return new AnalysisContext(this, parameters, new ArrayList<>(), commonTables, correlation);
  }

  /** The surroundings of a function's body. */
  AnalysisContext with(FunctionParameters values) {
    return new AnalysisContext(this, values, parents, commonTables, correlation);
  }

  /** Whether tables of files have their {@link MetadataColumns}. */
  boolean offersFileMetadata() {
    return offersFileMetadata;
  }

  FunctionParameters parameters() {
    return parameters;
  }

  IdentifiedRelations identified() {
    return identified;
  }

  /** A column of a plan as the reference that it stands for; any other node as it is. */
  Expr bind(Expr node) {
    if (!(node instanceof Expr.PlanColumn column)) {
      return node;
    }
    PlanColumns plan = identified.find(column.plan());
    if (plan == null) {
      throw NameErrors.columnOfUnknownPlan(ExprText.of(node));
    }
    return plan.bind(column.selector(), this);
  }

  /** Notes that the query is made from another, and gives that one's rows. */
  Rowset use(ResolvedQuery parent) {
    parents.add(parent.lineage());
    return MetadataColumns.offered(parent.rows(), this);
  }

  /** The lineage of a query made from all that were used. */
  QueryAncestry lineage() {
    return new QueryAncestry(List.copyOf(parents));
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
