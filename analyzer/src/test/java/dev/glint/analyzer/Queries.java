package dev.glint.analyzer;

import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.JoinType;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Analyses SQL text and DataFrame steps over two small tables. */
final class Queries {
  static final SqlParser PARSER = new SqlParser(Semantics.DEFAULT);
  static final Analyzer ANALYZER = new Analyzer(Semantics.DEFAULT, Queries::find);

  private static final Map<String, String> TABLES =
      Map.of(
          "staff",
          "id INT NOT NULL, name STRING NOT NULL, salary DECIMAL(9,2), team INT",
          "teams",
          "team INT NOT NULL, code CHAR(4) NOT NULL");

  private Queries() {}

  private static AnalyzerCatalog.@Nullable Entry find(
      QualifiedName name, Map<String, String> options) {
    String columns = TABLES.get(name.last());
    if (columns == null) {
      return null;
    }
    StructType schema = PARSER.tableSchema(columns);
    LogicalPlan empty =
        new LogicalPlan.Values(List.of(), Attribute.fresh((StructType) CharTypes.erase(schema)));
    return new AnalyzerCatalog.Entry(
        List.of("spark_catalog", "default", name.last()), ResolvedQuery.of(empty, schema));
  }

  static ResolvedQuery sql(String text) {
    return ANALYZER.analyze(PARSER.query(text));
  }

  static Relation on(ResolvedQuery query) {
    return new Relation.Resolved(query);
  }

  static Expr column(ResolvedQuery query, String name) {
    return new Expr.PlanColumn(query.id(), new Expr.PlanColumn.Named(List.of(name)));
  }

  static ResolvedQuery select(ResolvedQuery input, Expr... items) {
    return ANALYZER.analyze(new Relation.Select(on(input), List.of(items)));
  }

  static ResolvedQuery filter(ResolvedQuery input, String condition) {
    return ANALYZER.analyze(new Relation.Filter(on(input), PARSER.expression(condition)));
  }

  static ResolvedQuery join(
      ResolvedQuery left, ResolvedQuery right, Relation.Join.Criteria criteria) {
    return ANALYZER.analyze(
        new Relation.Join(on(left), on(right), JoinType.LEFT, criteria, false, null));
  }

  /** Each column as its name, with a question mark if it may be NULL. */
  static List<String> columns(ResolvedQuery query) {
    return query.schema().toList().stream()
        .map(field -> field.name() + (field.nullable() ? "?" : ""))
        .toList();
  }
}
