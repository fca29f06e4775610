package dev.glint.session.statement;

import dev.glint.error.CatalogErrors;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SqlText;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.SchemaMode;
import dev.glint.types.StringTypes;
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
        Stream.concat(
            table.schema().toList().stream().map(field -> column(field, table)),
            table.rules().constraints().stream()
                .map(rule -> "CONSTRAINT " + name(rule.name()) + " " + constraint(rule))));
    text.append("USING ").append(table.format()).append('\n');
    pairs("OPTIONS", table.options());
    if (!table.transforms().isEmpty()) {
      text.append(
          table.transforms().stream()
              .map(SqlText::transform)
              .collect(Collectors.joining(", ", "PARTITIONED BY (", ")\n")));
    } else if (!table.partitionedBy().isEmpty()) {
      text.append("PARTITIONED BY " + names(table.partitionedBy()) + "\n");
    }
    Clustering clustering = table.clustering();
    if (clustering != null && clustering.buckets() == 0) {
      text.append("CLUSTER BY " + names(clustering.columns()) + "\n");
    } else if (clustering != null) {
      text.append("CLUSTERED BY " + names(clustering.columns()) + "\n")
          .append(
              clustering.sortedBy().isEmpty()
                  ? ""
                  : "SORTED BY " + names(clustering.sortedBy()) + "\n")
          .append("INTO " + clustering.buckets() + " BUCKETS\n");
    }
    clause("COMMENT", table.comment());
    collation(table.properties());
    clause("LOCATION", OwnedFolders.isOwned(table) ? null : table.location());
    pairs("TBLPROPERTIES", HiddenProperties.shown(table.properties()));
  }

  private void view(String kind, StoredView view) {
    text.append("CREATE " + kind + " ")
        .append(SqlText.name(List.of(view.name().database(), view.name().name())))
        .append(' ');
    SchemaMode mode = SchemaMode.of(view.properties());
    // A list of columns would fix their names.
    if (mode != SchemaMode.EVOLUTION) {
      list(view.schema().toList().stream().map(field -> name(field.name()) + comment(field)));
    }
    clause("COMMENT", view.comment());
    collation(view.properties());
    pairs("TBLPROPERTIES", HiddenProperties.shown(view.properties()));
    if (kind.equals("VIEW")) {
      text.append("WITH SCHEMA " + mode.sql() + "\n");
    }
    text.append("AS ")
        .append(
            session
                .redaction()
                .definition(session.names().textHere(NamedRelation.of(view), view.text())))
        .append('\n');
  }

  /** A constraint, without its name. */
  static String constraint(Constraint rule) {
    boolean check = rule.form() == Constraint.Form.CHECK;
    return rule.form().name().replace('_', ' ')
        + (check ? " (" + rule.condition() + ")" : " " + names(rule.columns()))
        + (rule.referencedTable() == null ? "" : " REFERENCES " + rule.referencedTable())
        + (rule.referencedColumns().isEmpty() ? "" : " " + names(rule.referencedColumns()))
        + (check ? " ENFORCED" : " NOT ENFORCED")
        + (rule.rely() ? " RELY" : " NORELY");
  }

  private static String names(List<String> names) {
    return names.stream()
        .map(CreateStatementText::name)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String generation(String column, TableRules rules) {
    Identity identity = rules.identities().get(column);
    if (identity != null) {
      return " GENERATED "
          + (identity.always() ? "ALWAYS" : "BY DEFAULT")
          + " AS IDENTITY (START WITH "
          + identity.start()
          + " INCREMENT BY "
          + identity.step()
          + ")";
    }
    String sql = rules.generated().get(column);
    return sql == null ? "" : " GENERATED ALWAYS AS (" + sql + ")";
  }

  private static String column(StructField field, TableDescription table) {
    String defaultSql = table.defaults().get(field.name());
    return name(field.name())
        + " "
        + typeIn(table, field.dataType()).sql()
        + (field.nullable() ? "" : " NOT NULL")
        + (defaultSql == null ? "" : " DEFAULT " + defaultSql)
        + generation(field.name(), table.rules())
        + comment(field);
  }

  /** A column that is older than its table's collation must not take it. */
  private static DataType typeIn(TableDescription table, DataType type) {
    return table.properties().containsKey(DefaultCollation.KEY)
        ? StringTypes.withDefault(type, StringType.apply("UTF8_BINARY"))
        : type;
  }

  private static String comment(StructField field) {
    return field.getComment().map(comment -> " COMMENT " + SqlText.string(comment)).orElse("");
  }

  private void collation(Map<String, String> properties) {
    if (properties.containsKey(DefaultCollation.KEY)) {
      text.append("DEFAULT COLLATION " + properties.get(DefaultCollation.KEY) + "\n");
    }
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
