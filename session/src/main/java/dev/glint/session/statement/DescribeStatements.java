package dev.glint.session.statement;

import dev.glint.analyzer.CharTypes;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.functions.declare.Declaration;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.NamePattern;
import dev.glint.session.state.NamedFunction;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SqlText;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.SchemaMode;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** The DESCRIBE statements. */
record DescribeStatements(SessionState session) {
  CommandResult describe(ShowStatement.DescribeTable describe) {
    NamedRelation named = session.get(describe.table());
    Map<String, String> partition = partition(named, describe.partition());
    if (describe.json()) {
      return new CommandResult("json_metadata")
          .add(DescriptionJson.of(session, named, schemaOf(named), partition));
    }
    return describe.column().isEmpty()
        ? table(named, describe.extended(), partition)
        : column(named, describe.column(), describe.extended());
  }

  CommandResult show(ShowStatement.ShowTableDetails show) {
    CommandResult listing =
        new CommandResult("namespace", "tableName")
            .with("isTemporary", DataTypes.BooleanType, false)
            .with("information", DataTypes.StringType, false);
    Predicate<String> matches = NamePattern.of(show.pattern());
    for (NamedRelation named : session.list(session.databaseName(show.database()))) {
      if (matches.test(named.name())) {
        Map<String, String> details = details(named, partition(named, show.partition()));
        if (!named.partitionedBy().isEmpty()) {
          details.put("Partition Columns", ObjectDetails.names(named.partitionedBy()));
        }
        details.put("Schema", ((StructType) CharTypes.erase(schemaOf(named))).treeString());
        StringBuilder text = new StringBuilder();
        details.forEach((name, value) -> text.append(name).append(": ").append(value).append('\n'));
        listing.add(named.database(), named.name(), named.isTemporary(), text.toString());
      }
    }
    return listing;
  }

  /** The columns that a query would see now. */
  StructType schemaOf(NamedRelation named) {
    return named.stored() instanceof StoredView view && SchemaMode.of(view.properties()).evolves()
        ? session.names().query(named).schema()
        : named.schema();
  }

  private Map<String, String> partition(
      NamedRelation named, List<Statement.PartitionValue> clause) {
    if (clause.isEmpty()) {
      return Map.of();
    }
    Table table = named.table("A PARTITION clause");
    PartitionStatements partitions = new PartitionStatements(session);
    partitions.checkExists(table, clause);
    return partitions.texts(table, clause);
  }

  CommandResult describe(ShowStatement.DescribeQuery describe) {
    return columns(session.analyze(describe.query()).schema());
  }

  CommandResult describe(ShowStatement.DescribeDatabase describe) {
    String key = session.databaseName(describe.database());
    return database(
        session.catalog().database(key), DatabaseName.ofKey(key).catalog(), describe.extended());
  }

  CommandResult describe(ShowStatement.DescribeFunction describe) {
    return function(describe.function(), describe.extended());
  }

  private static CommandResult columns(StructType schema) {
    CommandResult listing =
        new CommandResult("col_name", "data_type").with("comment", DataTypes.StringType, true);
    schema.forEach(field -> addColumn(listing, field));
    return listing;
  }

  private static void addColumn(CommandResult listing, StructField field) {
    listing.add(field.name(), field.dataType().catalogString(), field.getComment().orElse(null));
  }

  private CommandResult table(
      NamedRelation named, boolean extended, Map<String, String> partition) {
    StructType schema = schemaOf(named);
    CommandResult listing = columns(schema);
    TableDescription table = named.stored() instanceof Table stored ? stored.description() : null;
    Clustering clustering = table == null ? null : table.clustering();
    if (table == null || table.transforms().isEmpty()) {
      addColumns(listing, "# Partition Information", named.partitionedBy(), schema);
    } else {
      listing.add("", "", "").add("# Partitioning", "", "");
      for (int i = 0; i < table.transforms().size(); i++) {
        listing.add("Part " + i, SqlText.transform(table.transforms().get(i)), "");
      }
    }
    if (clustering != null && clustering.buckets() == 0) {
      addColumns(listing, "# Clustering Information", clustering.columns(), schema);
    }

    if (extended && named.stored() != null) {
      listing
          .add("", "", "")
          .add(
              "# Detailed " + (partition.isEmpty() ? "Table" : "Partition") + " Information",
              "",
              "");
      details(named, partition).forEach((name, value) -> listing.add(name, value, ""));
    }
    if (table != null && !table.defaults().isEmpty()) {
      listing.add("", "", "").add("# Column Default Values", "", "");
      for (StructField field : schema) {
        String value = table.defaults().get(field.name());
        if (value != null) {
          listing.add(field.name(), field.dataType().catalogString(), value);
        }
      }
    }
    if (extended && table != null && !table.rules().constraints().isEmpty()) {
      listing.add("", "", "").add("# Constraints", "", "");
      for (Constraint constraint : table.rules().constraints()) {
        listing.add(constraint.name(), CreateStatementText.constraint(constraint), "");
      }
    }
    return listing;
  }

  private static void addColumns(
      CommandResult listing, String title, List<String> names, StructType schema) {
    if (!names.isEmpty()) {
      listing.add(title, "", "").add("# col_name", "data_type", "comment");
      names.forEach(column -> addColumn(listing, schema.apply(column)));
    }
  }

  private Map<String, String> details(NamedRelation named, Map<String, String> partition) {
    Map<String, String> details = new LinkedHashMap<>();
    if (named.stored() != null) {
      details.put("Catalog", named.stored().name().catalog());
      details.put("Database", named.database());
    }
    details.put("Table", named.name());
    if (!partition.isEmpty()) {
      details.put("Partition Values", partition.entrySet().toString());
    }
    details.putAll(new ObjectDetails(session, named).texts());
    return details;
  }

  private CommandResult column(NamedRelation named, List<String> parts, boolean extended) {
    if (parts.size() > 1 && !parts.get(parts.size() - 2).equalsIgnoreCase(named.name())) {
      throw GeneralErrors.unsupported("DESCRIBE of a field inside a column");
    }
    String name = parts.get(parts.size() - 1);
    StructType schema = schemaOf(named);
    int index = Schemas.indexOf(schema, name, session.semantics().caseSensitive());
    if (index < 0) {
      throw CatalogErrors.noSuchColumnToAnalyze(name, named.toString());
    }

    StructField field = schema.apply(index);
    CommandResult listing =
        new CommandResult("info_name", "info_value")
            .add("col_name", name)
            .add("data_type", field.dataType().catalogString())
            .add("comment", field.getComment().orElse("NULL"));
    if (extended) {
      Table table = named.stored() instanceof Table stored ? stored : null;
      for (String figure : AnalyzeStatements.OF_COLUMN) {
        listing.add(
            figure,
            Objects.toString(
                table == null ? null : AnalyzeStatements.figure(table, field.name(), figure),
                "NULL"));
      }
      listing.add("histogram", "NULL");
      if (table != null && table.description().defaults().containsKey(field.name())) {
        listing.add("default", table.description().defaults().get(field.name()));
      }
    }
    return listing;
  }

  private CommandResult database(DatabaseDescription database, String catalog, boolean extended) {
    CommandResult listing =
        new CommandResult("info_name", "info_value")
            .add("Catalog Name", catalog)
            .add("Namespace Name", database.name())
            .add("Comment", database.comment());
    if (database.location() != null) {
      listing.add("Location", database.location());
    }
    if (database.properties().containsKey(DefaultCollation.KEY)) {
      listing.add("Collation", database.properties().get(DefaultCollation.KEY));
    }
    if (extended) {
      StringJoiner pairs = new StringJoiner(", ", "(", ")").setEmptyValue("");
      session
          .redaction()
          .pairs(HiddenProperties.shown(database.properties()))
          .forEach((key, value) -> pairs.add("(" + key + "," + value + ")"));
      listing.add("Properties", pairs.toString());
    }
    return listing;
  }

  private CommandResult function(QualifiedName name, boolean extended) {
    Declaration function = session.findFunction(name);
    if (function == null) {
      NamedFunction inSql = session.findSqlFunction(name);
      if (inSql == null) {
        throw CatalogErrors.noSuchFunction(name.toString()).at(name.origin());
      }
      return FunctionDescription.of(inSql, extended, session.redaction());
    }
    String called = name.last().toLowerCase(Locale.ROOT);
    String signature =
        function.parameterNames().isEmpty()
            ? called
            : called + "(" + String.join(", ", function.parameterNames()) + ")";
    CommandResult listing =
        new CommandResult("function_desc")
            .add("Function: " + called)
            .add("Usage: " + signature + " - " + function.description());
    if (extended) {
      StringBuilder examples = new StringBuilder("Extended Usage:\n    Examples:\n");
      for (Declaration.Example example : function.examples()) {
        examples
            .append("      > SELECT ")
            .append(example.sql())
            .append(";\n")
            .append(example.result().indent(7));
      }
      listing.add(examples.toString());
    }
    return listing;
  }
}
