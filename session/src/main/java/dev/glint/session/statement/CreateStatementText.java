package dev.glint.session.statement;

import dev.glint.error.CatalogErrors;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SqlText;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.StructField;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the statement that would create a table or a stored view again. */
final class CreateStatementText {
  private final StringBuilder text = new StringBuilder();

  private final SessionState session;

  private CreateStatementText(SessionState session) {
    this.session = session;
  }

  static String of(NamedRelation named, SessionState session) {
    CreateStatementText create = new CreateStatementText(session);
    if (named.stored() instanceof Table view && named.materialization() != null) {
      create.view("MATERIALIZED VIEW", MaterializedViewStatements.definitionOf(view));
    } else if (named.stored() instanceof Table table) {
      create.table(table.description());
    } else if (named.stored() instanceof StoredView view) {
      create.view("VIEW", view);
    } else {
      throw CatalogErrors.expectedStored(named.toString(), "SHOW CREATE TABLE");
    }
    return create.text.toString();
  }

  private void table(TableDescription table) {
    text.append("CREATE TABLE ").append(SqlText.name(table.name().parts())).append(' ');
    list(
        table.schema().toList().stream()
            .map(field -> column(field, table.defaults().get(field.name()))));
    text.append("USING ").append(table.format()).append('\n');
    pairs("OPTIONS", table.options());
    if (!table.partitionedBy().isEmpty()) {
      text.append("PARTITIONED BY (")
          .append(
              table.partitionedBy().stream()
                  .map(CreateStatementText::name)
                  .collect(Collectors.joining(", ")))
          .append(")\n");
    }
    clause("COMMENT", table.comment());
    clause("LOCATION", table.location());
    pairs("TBLPROPERTIES", table.properties());
  }

  private void view(String kind, StoredView view) {
    text.append("CREATE " + kind + " ")
        .append(SqlText.name(List.of(view.name().database(), view.name().name())))
        .append(' ');
    list(view.schema().toList().stream().map(field -> name(field.name()) + comment(field)));
    clause("COMMENT", view.comment());
    pairs("TBLPROPERTIES", view.properties());
    text.append("AS ")
        .append(
            session
                .redaction()
                .definition(session.names().textHere(NamedRelation.of(view), view.text())))
        .append('\n');
  }

  private static String column(StructField field, @Nullable String defaultSql) {
    return name(field.name())
        + " "
        + field.dataType().sql()
        + (field.nullable() ? "" : " NOT NULL")
        + (defaultSql == null ? "" : " DEFAULT " + defaultSql)
        + comment(field);
  }

  private static String comment(StructField field) {
    return field.getComment().map(comment -> " COMMENT " + SqlText.string(comment)).orElse("");
  }

  private void clause(String keyword, @Nullable String value) {
    if (value != null) {
      text.append(keyword).append(' ').append(SqlText.string(value)).append('\n');
    }
  }

  private void pairs(String keyword, Map<String, String> pairs) {
    if (!pairs.isEmpty()) {
      text.append(keyword).append(' ');
      list(
          session.redaction().pairs(pairs).entrySet().stream()
              .map(
                  pair -> SqlText.string(pair.getKey()) + " = " + SqlText.string(pair.getValue())));
    }
  }

  private void list(Stream<String> items) {
    text.append(items.collect(Collectors.joining(",\n  ", "(\n  ", ")\n")));
  }

  private static String name(String name) {
    return SqlText.name(List.of(name));
  }
}
