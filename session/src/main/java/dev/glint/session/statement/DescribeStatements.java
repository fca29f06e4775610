package dev.glint.session.statement;

import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.functions.declare.Declaration;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.NamedFunction;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The DESCRIBE statements. */
record DescribeStatements(SessionState session) {
  CommandResult describe(Statement.DescribeTable describe) {
    NamedRelation named = session.get(describe.table());
    return describe.column().isEmpty()
        ? table(named, describe.extended())
        : column(named, describe.column());
  }

  CommandResult describe(Statement.DescribeQuery describe) {
    return columns(session.analyze(describe.query()).schema());
  }

  CommandResult describe(Statement.DescribeDatabase describe) {
    return database(
        session.catalog().database(session.databaseName(describe.database())), describe.extended());
  }

  CommandResult describe(Statement.DescribeFunction describe) {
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

  private CommandResult table(NamedRelation named, boolean extended) {
    CommandResult listing = columns(named.schema());
    if (!named.partitionedBy().isEmpty()) {
      listing.add("# Partition Information", "", "").add("# col_name", "data_type", "comment");
      named.partitionedBy().forEach(column -> addColumn(listing, named.schema().apply(column)));
    }
    if (extended && named.stored() != null) {
      listing.add("", "", "").add("# Detailed Table Information", "", "");
      details(named.stored()).forEach((name, value) -> listing.add(name, value, ""));
    }
    if (named.stored() instanceof Table table && !table.description().defaults().isEmpty()) {
      listing.add("", "", "").add("# Column Default Values", "", "");
      for (StructField field : named.schema().fields()) {
        String value = table.description().defaults().get(field.name());
        if (value != null) {
          listing.add(field.name(), field.dataType().catalogString(), value);
        }
      }
    }
    return listing;
  }

  private Map<String, String> details(CatalogObject stored) {
    Table materialized =
        stored instanceof Table table && table.description().isMaterializedView() ? table : null;
    CatalogObject object =
        materialized == null ? stored : MaterializedViewStatements.definitionOf(materialized);
    Map<String, String> details = new LinkedHashMap<>();
    details.put("Catalog", ObjectName.CATALOG);
    details.put("Database", object.name().database());
    details.put("Table", object.name().name());
    if (object instanceof Table table) {
      details.put("Type", table.description().isManaged() ? "MANAGED" : "EXTERNAL");
      details.put(
          "Provider",
          !table.description().isManaged()
              ? table.description().format()
              : table.inFiles() ? "parquet" : "memory");
    } else if (materialized != null) {
      details.put("Type", "MATERIALIZED_VIEW");
      details.put("State", new MaterializedViewStatements(session).freshness(materialized).state());
    } else {
      details.put("Type", "VIEW");
    }
    if (object.comment() != null) {
      details.put("Comment", object.comment());
    }
    if (object instanceof StoredView view) {
      details.put("View Text", session.redaction().definition(view.text().sql()));
      details.put("View Catalog and Namespace", ObjectName.CATALOG + "." + view.text().database());
    }
    if (!object.properties().isEmpty()) {
      details.put(
          "Table Properties", session.redaction().pairs(object.properties()).entrySet().toString());
    }
    if (object instanceof Table table && table.description().location() != null) {
      details.put("Location", table.description().location());
    }
    if (object instanceof Table table && !table.description().options().isEmpty()) {
      details.put(
          "Storage Properties",
          session.redaction().pairs(table.description().options()).entrySet().toString());
    }
    return details;
  }

  private CommandResult column(NamedRelation named, List<String> parts) {
    if (parts.size() > 1 && !parts.get(parts.size() - 2).equalsIgnoreCase(named.name())) {
      throw GeneralErrors.unsupported("DESCRIBE of a field inside a column");
    }
    String name = parts.get(parts.size() - 1);
    int index = Schemas.indexOf(named.schema(), name, session.semantics().caseSensitive());
    if (index < 0) {
      throw CatalogErrors.noSuchColumn(name, named.toString());
    }
    StructField field = named.schema().apply(index);
    return new CommandResult("info_name", "info_value")
        .add("col_name", name)
        .add("data_type", field.dataType().catalogString())
        .add("comment", field.getComment().orElse("NULL"));
  }

  private CommandResult database(DatabaseDescription database, boolean extended) {
    CommandResult listing =
        new CommandResult("info_name", "info_value")
            .add("Catalog Name", ObjectName.CATALOG)
            .add("Namespace Name", database.name())
            .add("Comment", database.comment());
    if (database.location() != null) {
      listing.add("Location", database.location());
    }
    if (extended) {
      StringJoiner pairs = new StringJoiner(", ", "(", ")").setEmptyValue("");
      session
          .redaction()
          .pairs(database.properties())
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
