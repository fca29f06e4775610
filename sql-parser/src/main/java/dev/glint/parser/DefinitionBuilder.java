package dev.glint.parser;

import dev.glint.error.AlterErrors;
import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.DdlStatement.ViewScope;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.SchemaMode;
import dev.glint.syntax.Statement;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.TableDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds CREATE VIEW and CREATE DATABASE. */
final class DefinitionBuilder {
  private final SourceText source;
  private final Parameters parameters;
  private final QueryBuilder queries;

  DefinitionBuilder(SourceText source, Parameters parameters, QueryBuilder queries) {
    this.source = source;
    this.parameters = parameters;
    this.queries = queries;
  }

  Statement view(SqlGrammar.CreateViewContext node) {
    QualifiedName name = source.qualifiedName(node.qualifiedName());
    IfExists ifExists = ifExists(node.REPLACE() != null, node.ifNotExists());
    ViewScope scope =
        node.TEMPORARY() == null
            ? ViewScope.STORED
            : node.GLOBAL() == null ? ViewScope.TEMPORARY : ViewScope.GLOBAL_TEMPORARY;
    if (node.query() == null) {
      TableDefinition definition = definition(node.columnDefinitions(), node.tableClause());
      if (scope == ViewScope.STORED || definition.format() == null) {
        throw source.syntaxError(node.stop, "AS and a query must follow");
      }
      allowOnly(node.tableClause(), SqlGrammar.USING, SqlGrammar.OPTIONS);
      if (definition.columns().stream().anyMatch(column -> column.defaultSql() != null)) {
        throw ParseErrors.unsupported("DEFAULT in a view's column").at(name.origin());
      }
      return new DdlStatement.CreateViewUsing(name, ifExists, scope, definition);
    }
    allowOnly(
        node.tableClause(),
        SqlGrammar.COMMENT,
        SqlGrammar.TBLPROPERTIES,
        SqlGrammar.DATABASE,
        SqlGrammar.DEFAULT);
    SchemaMode mode = schemaMode(node);
    if (scope != ViewScope.STORED) {
      allowOnly(node.tableClause(), SqlGrammar.COMMENT, SqlGrammar.DEFAULT);
    }
    List<DdlStatement.ViewColumn> columns =
        columnsOf(node.columnDefinitions()).stream().map(this::viewColumn).toList();
    TableDefinition clauses = definition(null, node.tableClause());
    Map<String, String> properties = new LinkedHashMap<>(clauses.properties());
    if (mode != null) {
      properties.put(SchemaMode.KEY, mode.name());
    }
    Relation query = queries.query(node.query());
    String text = scope == ViewScope.STORED ? storedText(node.query()) : source.slice(node.query());
    DdlStatement.CreateView view =
        new DdlStatement.CreateView(
            name, ifExists, scope, columns, clauses.comment(), properties, query, text);
    return node.MATERIALIZED() == null ? view : new DdlStatement.CreateMaterializedView(view);
  }

  private @Nullable SchemaMode schemaMode(SqlGrammar.CreateViewContext view) {
    for (SqlGrammar.TableClauseContext clause : view.tableClause()) {
      if (clause.DATABASE() == null) {
        continue;
      } else if (view.TEMPORARY() != null || view.MATERIALIZED() != null) {
        throw AlterErrors.modeOfTemporaryView().at(source.origin(clause));
      }
      String written =
          source.name(clause.identifier()) + (clause.EVOLUTION() == null ? "" : " EVOLUTION");
      for (SchemaMode mode : SchemaMode.values()) {
        if (mode.sql().equalsIgnoreCase(written)) {
          // Stated names leave only the types to follow the query.
          return mode == SchemaMode.EVOLUTION && view.columnDefinitions() != null
              ? SchemaMode.TYPE_EVOLUTION
              : mode;
        }
      }
      throw source.syntaxError(clause.stop, "expected BINDING, COMPENSATION or an EVOLUTION");
    }
    return null;
  }

  private DdlStatement.ViewColumn viewColumn(SqlGrammar.ColumnDefinitionContext column) {
    if (column.type() != null) {
      throw source.syntaxError(column.type().start, "the columns of a view have no types");
    }
    String comment = null;
    for (SqlGrammar.ColumnOptionContext option : column.columnOption()) {
      if (option.COMMENT() == null || comment != null) {
        throw source.syntaxError(option.start, "a column of a view takes only one COMMENT");
      }
      comment = source.string(option.text());
    }
    return new DdlStatement.ViewColumn(source.name(column.identifier()), comment);
  }

  /** The text of a query that has been built, and that will be parsed again without parameters. */
  String storedText(SqlGrammar.QueryContext query) {
    return parameters.storedText(source.origin(query));
  }

  Statement database(SqlGrammar.CreateDatabaseContext node) {
    allowOnly(
        node.tableClause(),
        SqlGrammar.COMMENT,
        SqlGrammar.LOCATION,
        SqlGrammar.PROPERTIES,
        SqlGrammar.DEFAULT);
    TableDefinition clauses = definition(null, node.tableClause());
    return new DdlStatement.CreateDatabase(
        source.qualifiedName(node.qualifiedName()),
        ifExists(false, node.ifNotExists()),
        clauses.comment(),
        clauses.location(),
        clauses.properties());
  }

  private IfExists ifExists(boolean replace, SqlGrammar.@Nullable IfNotExistsContext ifNotExists) {
    if (ifNotExists == null) {
      return replace ? IfExists.REPLACE : IfExists.FAIL;
    }
    if (replace) {
      throw source.syntaxError(ifNotExists.start, "REPLACE excludes IF NOT EXISTS");
    }
    return IfExists.IGNORE;
  }

  private void allowOnly(List<SqlGrammar.TableClauseContext> clauses, Integer... kinds) {
    Set<Integer> seen = new HashSet<>();
    for (SqlGrammar.TableClauseContext clause : clauses) {
      Token kind = clause.kind;
      if (!List.of(kinds).contains(kind.getType())) {
        throw source.syntaxError(kind, "this statement has no such clause");
      }
      if (!seen.add(kind.getType())) {
        throw ParseErrors.duplicateClause(kind.getText()).at(source.origin(kind));
      }
    }
  }

  private TableDefinition definition(
      SqlGrammar.@Nullable ColumnDefinitionsContext declared,
      List<SqlGrammar.TableClauseContext> clauses) {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (SqlGrammar.ColumnDefinitionContext column : columnsOf(declared)) {
      columns.add(column(column));
    }
    String format = null;
    String location = null;
    String comment = null;
    String collation = null;
    Map<String, String> options = Map.of();
    Map<String, String> properties = Map.of();

    for (SqlGrammar.TableClauseContext clause : clauses) {
      switch (clause.kind.getType()) {
        case SqlGrammar.USING -> format = source.qualifiedName(clause.qualifiedName()).toString();
        case SqlGrammar.LOCATION -> location = source.string(clause.text());
        case SqlGrammar.COMMENT -> comment = source.string(clause.text());
        case SqlGrammar.OPTIONS -> options = OptionListBuilder.of(clause.properties(), source);
        case SqlGrammar.DEFAULT ->
            collation = TypeBuilder.collation(source.qualifiedName(clause.qualifiedName()));
        case SqlGrammar.DATABASE -> {}
        default -> properties = OptionListBuilder.of(clause.properties(), source);
      }
    }
    properties.keySet().forEach(HiddenProperties::checkSettable);
    if (collation != null) {
      properties = new LinkedHashMap<>(properties);
      properties.put(DefaultCollation.KEY, collation);
    }
    return new TableDefinition(columns, format, options, List.of(), location, comment, properties);
  }

  private static List<SqlGrammar.ColumnDefinitionContext> columnsOf(
      SqlGrammar.@Nullable ColumnDefinitionsContext list) {
    return list == null ? List.of() : list.columnDefinition();
  }

  ColumnDefinition column(SqlGrammar.ColumnDefinitionContext node) {
    if (node.type() == null) {
      throw source.syntaxError(node.start, "this column needs a type");
    }
    boolean nullable = true;
    String defaultSql = null;
    String comment = null;
    Set<Integer> seen = new HashSet<>();
    for (SqlGrammar.ColumnOptionContext option : node.columnOption()) {
      if (!seen.add(option.start.getType())) {
        throw ParseErrors.duplicateClause(option.start.getText()).at(source.origin(option));
      }
      if (option.NOT() != null) {
        nullable = false;
      } else if (option.COMMENT() != null) {
        comment = source.string(option.text());
      } else {
        queries.expressions().value(option.value());
        defaultSql = parameters.storedText(source.origin(option.value()));
      }
    }
    return new ColumnDefinition(
        source.name(node.identifier()),
        new TypeBuilder(source).type(node.type()),
        nullable,
        defaultSql,
        comment);
  }
}
