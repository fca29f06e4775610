package dev.glint.parser;

import dev.glint.error.CatalogErrors;
import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.Statement.ViewScope;
import dev.glint.syntax.TableDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the CREATE statements. */
final class DefinitionBuilder {
  private final SourceText source;
  private final Parameters parameters;
  private final QueryBuilder queries;

  DefinitionBuilder(SourceText source, Parameters parameters, QueryBuilder queries) {
    this.source = source;
    this.parameters = parameters;
    this.queries = queries;
  }

  Statement table(SqlGrammar.CreateTableContext node) {
    allowOnly(
        node.tableClause(),
        SqlGrammar.USING,
        SqlGrammar.STORED,
        SqlGrammar.OPTIONS,
        SqlGrammar.PARTITIONED,
        SqlGrammar.LOCATION,
        SqlGrammar.COMMENT,
        SqlGrammar.TBLPROPERTIES);
    QualifiedName name = source.qualifiedName(node.target);
    IfExists ifExists = ifExists(node.REPLACE() != null, node.ifNotExists());
    TableDefinition definition = definition(node.columnDefinitions(), node.tableClause());
    boolean hasPath = definition.options().keySet().stream().anyMatch("path"::equalsIgnoreCase);
    if (hasPath && definition.location() != null) {
      throw ParseErrors.duplicateClause("The location, as LOCATION and as the option `path`,")
          .at(name.origin());
    }
    if (node.EXTERNAL() != null && !hasPath && definition.location() == null) {
      throw CatalogErrors.externalWithoutLocation().at(name.origin());
    }
    if (node.model == null) {
      if (node.query() != null && !definition.columns().isEmpty()) {
        throw source.syntaxError(
            node.query().start, "a table made from a query takes its columns from it");
      }
      Relation query = node.query() == null ? null : queries.query(node.query());
      return new Statement.CreateTable(name, ifExists, node.CREATE() == null, definition, query);
    }
    if (node.query() != null) {
      throw source.syntaxError(node.query().start, "a table made with LIKE has no query");
    }
    allowOnly(
        node.tableClause(),
        SqlGrammar.USING,
        SqlGrammar.STORED,
        SqlGrammar.OPTIONS,
        SqlGrammar.LOCATION,
        SqlGrammar.COMMENT,
        SqlGrammar.TBLPROPERTIES);
    return new Statement.CreateTableLike(
        name, ifExists, source.qualifiedName(node.model), definition);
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
      return new Statement.CreateViewUsing(name, ifExists, scope, definition);
    }
    allowOnly(node.tableClause(), SqlGrammar.COMMENT, SqlGrammar.TBLPROPERTIES);
    if (scope != ViewScope.STORED) {
      allowOnly(node.tableClause(), SqlGrammar.COMMENT);
    }
    List<Statement.ViewColumn> columns =
        columnsOf(node.columnDefinitions()).stream().map(this::viewColumn).toList();
    TableDefinition clauses = definition(null, node.tableClause());
    Relation query = queries.query(node.query());
    String text = scope == ViewScope.STORED ? storedText(node.query()) : source.slice(node.query());
    Statement.CreateView view =
        new Statement.CreateView(
            name, ifExists, scope, columns, clauses.comment(), clauses.properties(), query, text);
    return node.MATERIALIZED() == null ? view : new Statement.CreateMaterializedView(view);
  }

  private Statement.ViewColumn viewColumn(SqlGrammar.ColumnDefinitionContext column) {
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
    return new Statement.ViewColumn(source.name(column.identifier()), comment);
  }

  /** The text of a query that has been built, and that will be parsed again without parameters. */
  String storedText(SqlGrammar.QueryContext query) {
    return parameters.storedText(source.origin(query));
  }

  Statement database(SqlGrammar.CreateDatabaseContext node) {
    allowOnly(node.tableClause(), SqlGrammar.COMMENT, SqlGrammar.LOCATION, SqlGrammar.PROPERTIES);
    TableDefinition clauses = definition(null, node.tableClause());
    return new Statement.CreateDatabase(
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
      if (!seen.add(kind.getType() == SqlGrammar.STORED ? SqlGrammar.USING : kind.getType())) {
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
    Map<String, String> options = Map.of();
    Map<String, String> properties = Map.of();
    List<String> partitionedBy = new ArrayList<>();
    for (SqlGrammar.TableClauseContext clause : clauses) {
      switch (clause.kind.getType()) {
        case SqlGrammar.USING, SqlGrammar.STORED ->
            format = source.qualifiedName(clause.qualifiedName()).toString();
        case SqlGrammar.LOCATION -> location = source.string(clause.text());
        case SqlGrammar.COMMENT -> comment = source.string(clause.text());
        case SqlGrammar.OPTIONS -> options = OptionListBuilder.of(clause.properties(), source);
        case SqlGrammar.PARTITIONED -> {
          for (SqlGrammar.ColumnDefinitionContext column : columnsOf(clause.columnDefinitions())) {
            partitionedBy.add(source.name(column.identifier()));
            if (column.getChildCount() > 1) {
              columns.add(column(column));
            }
          }
        }
        default -> properties = OptionListBuilder.of(clause.properties(), source);
      }
    }
    return new TableDefinition(
        columns, format, options, partitionedBy, location, comment, properties);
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
