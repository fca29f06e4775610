package dev.glint.analyzer;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.syntax.Relation;

/** Resolves a relation, by handing each kind of node to the class for its clause. */
final class RelationResolver {
  private RelationResolver() {}

  static Rowset resolve(Relation node, AnalysisContext environment) {
    try {
      return dispatch(node, environment);
    } catch (SqlError e) {
      throw e.at(node.origin());
    }
  }

  private static Rowset dispatch(Relation node, AnalysisContext environment) {
    if (node instanceof Relation.Resolved resolved) {
      return environment.use((ResolvedQuery) resolved.relation());
    } else if (node instanceof Relation.Select select) {
      return MissingColumnResolver.withMergedKeys(
          resolve(select.input(), environment),
          environment,
          input -> TimeWindows.block(select, input, environment.forBlock()).resolve());
    } else if (node instanceof Relation.Filter filter) {
      return RowClauses.filter(
          resolve(filter.input(), environment), filter.condition(), environment);
    } else if (node instanceof Relation.Join join) {
      return JoinResolver.resolve(join, environment);
    } else if (node instanceof Relation.Aliased aliased) {
      return Tables.aliased(aliased, resolve(aliased.input(), environment));
    } else if (node instanceof Relation.Sort sort) {
      return RowClauses.sort(resolve(sort.input(), environment), sort, environment);
    } else if (node instanceof Relation.Limit limit) {
      return RowClauses.limit(resolve(limit.input(), environment), limit, environment);
    } else if (node instanceof Relation.SetOperation operation) {
      return SetOperationResolver.resolve(operation, environment);
    } else if (node instanceof Relation.With with) {
      return resolve(with.body(), CommonTables.define(with, environment));
    } else if (node instanceof Relation.Table table) {
      return Tables.named(table, environment);
    } else if (node instanceof Relation.File file) {
      return Tables.file(file, environment);
    } else if (node instanceof Relation.Values values) {
      return InlineTables.resolve(values, environment);
    } else if (node instanceof Relation.TableFunction function) {
      return TableFunctions.resolve(function, environment);
    } else if (node instanceof Relation.OneRow) {
      return Rowset.ONE_ROW;
    }
    return reshape(node, environment);
  }

  private static Rowset reshape(Relation node, AnalysisContext environment) {
    if (node instanceof Relation.WithColumns with) {
      return MissingColumnResolver.withMergedKeys(
          resolve(with.input(), environment),
          environment,
          input -> ColumnEdits.with(input, with.columns(), environment));
    } else if (node instanceof Relation.Drop drop) {
      return ColumnEdits.drop(resolve(drop.input(), environment), drop, environment);
    } else if (node instanceof Relation.Rename rename) {
      return ColumnEdits.rename(resolve(rename.input(), environment), rename, environment);
    } else if (node instanceof Relation.ToDf names) {
      return resolve(names.input(), environment).renamed(names.names());
    } else if (node instanceof Relation.Deduplicate deduplicate) {
      return Distinct.on(
          resolve(deduplicate.input(), environment), deduplicate.columns(), environment);
    } else if (node instanceof Relation.UnionByName union) {
      return new UnionByName(union.allowMissingColumns(), environment)
          .of(resolve(union.left(), environment), resolve(union.right(), environment));
    } else if (node instanceof Relation.LateralView view) {
      return TableFunctions.lateralView(resolve(view.input(), environment), view, environment);
    } else if (node instanceof Relation.Pivot pivot) {
      return new Pivot(pivot, resolve(pivot.input(), environment), environment).resolve();
    } else if (node instanceof Relation.Unpivot unpivot) {
      return new Unpivot(unpivot, resolve(unpivot.input(), environment), environment).resolve();
    } else if (node instanceof Relation.Sample sample) {
      return RowClauses.sample(resolve(sample.input(), environment), sample);
    } else if (node instanceof Relation.Hint hint) {
      return RepartitionResolver.hint(resolve(hint.input(), environment), hint, environment);
    } else if (node instanceof Relation.Repartition repartition) {
      return RepartitionResolver.resolve(
          resolve(repartition.input(), environment), repartition, environment);
    }
    throw GeneralErrors.internal("No rule resolves " + node.getClass().getSimpleName() + ".");
  }
}
