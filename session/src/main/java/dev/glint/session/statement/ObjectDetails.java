package dev.glint.session.statement;

import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.SchemaMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What DESCRIBE EXTENDED and SHOW TABLE EXTENDED tell of a table or view, as text or as JSON. A
 * value is a string, a number, a list of names or a map.
 */
final class ObjectDetails {
  private static final String STATISTICS = "Statistics";

  private final Map<String, Object> facts = new LinkedHashMap<>();
  private final SessionState session;

  ObjectDetails(SessionState session, NamedRelation named) {
    this.session = session;
    if (named.stored() instanceof Table table && table.description().isMaterializedView()) {
      facts.put("Type", "MATERIALIZED_VIEW");
      facts.put("State", new MaterializedViewStatements(session).freshness(table).state());
      view(MaterializedViewStatements.definitionOf(table), false);
    } else if (named.stored() instanceof Table table) {
      table(table);
    } else {
      facts.put("Type", "VIEW");
      if (named.stored() instanceof StoredView view) {
        view(view, true);
      }
    }
  }

  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    facts.forEach((name, value) -> texts.put(name, text(name, value)));
    return texts;
  }

  /** Under the names that JSON has for them. */
  Map<String, Object> members() {
    Map<String, Object> members = new LinkedHashMap<>();
    facts.forEach(
        (name, value) -> members.put(name.toLowerCase(Locale.ROOT).replace(' ', '_'), value));
    return members;
  }

  static String names(List<?> names) {
    return names.stream().map(name -> "`" + name + "`").toList().toString();
  }

  private static String text(String name, Object value) {
    if (value instanceof Map<?, ?> pairs && name.equals(STATISTICS)) {
      Object rows = pairs.get(AnalyzeStatements.ROWS);
      return pairs.get(AnalyzeStatements.BYTES)
          + " bytes"
          + (rows == null ? "" : ", " + rows + " rows");
    } else if (value instanceof Map<?, ?> pairs) {
      return pairs.entrySet().toString();
    }
    return value instanceof List<?> list ? names(list) : value.toString();
  }

  private void table(Table table) {
    TableDescription description = table.description();
    facts.put(
        "Type",
        description.isManaged() || OwnedFolders.isOwned(description) ? "MANAGED" : "EXTERNAL");
    facts.put(
        "Provider",
        !description.isManaged() ? description.format() : table.inFiles() ? "parquet" : "memory");
    Clustering buckets = description.clustering();
    if (buckets != null && buckets.buckets() > 0) {
      facts.put("Num Buckets", buckets.buckets());
      facts.put("Bucket Columns", buckets.columns());
      facts.put("Sort Columns", buckets.sortedBy());
    }
    put("Comment", table.comment());
    put("Collation", table.properties().get(DefaultCollation.KEY));
    putPairs("Table Properties", table.properties());

    Map<String, Long> figures = new LinkedHashMap<>();
    for (String name : List.of(AnalyzeStatements.BYTES, AnalyzeStatements.ROWS)) {
      String figure = AnalyzeStatements.figure(table, name);
      if (figure != null) {
        figures.put(name, Long.valueOf(figure));
      }
    }
    put(STATISTICS, figures.isEmpty() ? null : figures);
    put("Location", description.location());
    putPairs("Storage Properties", description.options());
  }

  private void view(StoredView view, boolean hasMode) {
    put("Comment", view.comment());
    put("Collation", view.properties().get(DefaultCollation.KEY));
    facts.put("View Text", session.redaction().definition(view.text().sql()));
    put("View Schema Mode", hasMode ? SchemaMode.of(view.properties()).sql() : null);
    facts.put(
        "View Catalog and Namespace",
        String.join(".", DatabaseName.ofKey(view.text().database()).parts()));
    put("View Query Output Columns", hasMode ? view.text().queryColumns() : null);
    putPairs("Table Properties", view.properties());
  }

  private void putPairs(String name, Map<String, String> pairs) {
    Map<String, String> shown = session.redaction().pairs(HiddenProperties.shown(pairs));
    put(name, shown.isEmpty() ? null : shown);
  }

  private void put(String name, @Nullable Object value) {
    if (value != null) {
      facts.put(name, value);
    }
  }
}
