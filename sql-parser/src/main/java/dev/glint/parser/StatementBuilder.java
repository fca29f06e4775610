package dev.glint.parser;

import dev.glint.error.CatalogErrors;
import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.parser.grammar.SqlGrammarBaseVisitor;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.SessionStatement;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds statements: one method for each alternative of the grammar's rule. */
final class StatementBuilder extends SqlGrammarBaseVisitor<Statement> {
  private final SourceText source;
  private final Parameters parameters;
  private final QueryBuilder queries;

  StatementBuilder(SourceText source, Parameters parameters) {
    this.source = source;
    this.parameters = parameters;
    this.queries = new QueryBuilder(source, parameters);
  }

  @Override
  public Statement visitQueryOrInsert(SqlGrammar.QueryOrInsertContext node) {
    if (node.rowChange() != null) {
      return new Statement.ChangeRows(
          new RowChangeBuilder(source, queries).build(node.with(), node.rowChange()));
    }
    if (!node.insertBranch().isEmpty()) {
      return insertMany(node);
    }
    if (node.insertTarget() == null) {
      return new Statement.Query(queries.with(node.with(), queries.body(node.queryBody())));
    }
    return insert(node.insertTarget(), queries.with(node.with(), queries.query(node.query())));
  }

  private Statement insertMany(SqlGrammar.QueryOrInsertContext node) {
    SqlGrammar.QueryBodyContext head = node.queryBody();
    if (head.queryTail().getChildCount() > 0
        || !head.pipeStep().isEmpty()
        || head.queryPrimary().from() == null
        || head.queryPrimary().select() != null) {
      throw source.syntaxError(node.insertBranch(0).start, "");
    }
    Relation shared = queries.body(head);
    List<Statement> inserts = new ArrayList<>();
    for (SqlGrammar.InsertBranchContext branch : node.insertBranch()) {
      inserts.add(
          insert(
              branch.insertTarget(),
              queries.with(node.with(), queries.branch(branch.queryBody(), shared))));
    }
    return inserts.size() == 1 ? inserts.get(0) : new Statement.InsertMany(inserts);
  }

  private Statement insert(SqlGrammar.InsertTargetContext target, Relation query) {
    if (target.DIRECTORY() != null) {
      return new Statement.InsertDirectory(
          source.optionalString(target.text()),
          source.name(target.format),
          options(target.properties()),
          query);
    }
    Statement.Insert insert =
        new Statement.Insert(
            name(target.qualifiedName()),
            target.OVERWRITE() != null,
            partition(target.partition()),
            source.names(target.identifiers()),
            target.NAME() != null,
            query);
    if (target.replaced == null) {
      return insert;
    } else if (insert.overwrite()
        || !insert.partition().isEmpty()
        || target.getParent() instanceof SqlGrammar.InsertBranchContext) {
      throw source.syntaxError(
          target.REPLACE().getSymbol(), "only a plain INSERT INTO can REPLACE");
    }
    return new Statement.ReplaceWhere(insert, queries.expressions().expression(target.replaced));
  }

  List<Statement.PartitionValue> partition(SqlGrammar.@Nullable PartitionContext clause) {
    if (clause == null) {
      return List.of();
    }
    List<Statement.PartitionValue> partition = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (SqlGrammar.PartitionValueContext item : clause.partitionValue()) {
      String column = source.name(item.identifier());
      if (!seen.add(source.key(column))) {
        throw ParseErrors.duplicateKey(column).at(source.origin(item));
      }
      Expr value = item.value() == null ? null : queries.expressions().value(item.value());
      partition.add(new Statement.PartitionValue(column, value));
    }
    return partition;
  }

  @Override
  public Statement visitExplain(SqlGrammar.ExplainContext node) {
    if (node.statement() instanceof SqlGrammar.ExplainContext) {
      throw source.syntaxError(node.statement().start, "an EXPLAIN cannot be explained");
    }
    Statement.Explain.Mode mode =
        node.detail == null
            ? Statement.Explain.Mode.SIMPLE
            : Statement.Explain.Mode.valueOf(node.detail.getText().toUpperCase(Locale.ROOT));
    return new Statement.Explain(mode, node.statement().accept(this));
  }

  @Override
  public Statement visitCreateView(SqlGrammar.CreateViewContext node) {
    return definitions().view(node);
  }

  @Override
  public Statement visitCreateDatabase(SqlGrammar.CreateDatabaseContext node) {
    return definitions().database(node);
  }

  @Override
  public Statement visitDrop(SqlGrammar.DropContext node) {
    int what = node.what.getType();
    if (node.how != null
        && what != (node.PURGE() != null ? SqlGrammar.TABLE : SqlGrammar.DATABASE)) {
      throw source.syntaxError(node.how, "");
    }
    QualifiedName name = name(node.qualifiedName());
    boolean ifExists = node.ifExists() != null;
    return switch (what) {
      case SqlGrammar.TABLE -> new DdlStatement.DropTable(name, ifExists, node.PURGE() != null);
      case SqlGrammar.VIEW -> new DdlStatement.DropView(name, ifExists);
      case SqlGrammar.DATABASE ->
          new DdlStatement.DropDatabase(name, ifExists, node.CASCADE() != null);
      default -> new DdlStatement.DropFunction(name, ifExists, node.TEMPORARY() != null);
    };
  }

  @Override
  public Statement visitDropMaterializedView(SqlGrammar.DropMaterializedViewContext node) {
    return new DdlStatement.DropMaterializedView(
        name(node.qualifiedName()), node.ifExists() != null);
  }

  @Override
  public Statement visitRefreshMaterializedView(SqlGrammar.RefreshMaterializedViewContext node) {
    return new DdlStatement.RefreshMaterializedView(name(node.qualifiedName()));
  }

  @Override
  public Statement visitShowMaterializedViews(SqlGrammar.ShowMaterializedViewsContext node) {
    return new ShowStatement.ShowMaterializedViews(
        node.qualifiedName() == null ? null : name(node.qualifiedName()),
        source.optionalString(node.text()));
  }

  @Override
  public Statement visitTruncate(SqlGrammar.TruncateContext node) {
    return new DdlStatement.Truncate(name(node.qualifiedName()), partition(node.partition()));
  }

  @Override
  public Statement visitUse(SqlGrammar.UseContext node) {
    return new SessionStatement.Use(name(node.qualifiedName()));
  }

  @Override
  public Statement visitSetTimeZone(SqlGrammar.SetTimeZoneContext node) {
    Expr zone = queries.expressions().expression(node.expression());
    return SetStatementBuilder.timeZone(node, zone, source);
  }

  @Override
  public Statement visitSet(SqlGrammar.SetContext node) {
    return SetStatementBuilder.set(node, source);
  }

  @Override
  public Statement visitReset(SqlGrammar.ResetContext node) {
    return SetStatementBuilder.reset(node, source);
  }

  @Override
  public Statement visitShowCurrent(SqlGrammar.ShowCurrentContext node) {
    return new ShowStatement.ShowCurrentDatabase();
  }

  @Override
  public Statement visitShowCreate(SqlGrammar.ShowCreateContext node) {
    return new ShowStatement.ShowCreateTable(name(node.qualifiedName()));
  }

  @Override
  public Statement visitShowPartitions(SqlGrammar.ShowPartitionsContext node) {
    return new ShowStatement.ShowPartitions(
        name(node.qualifiedName()), partition(node.partition()));
  }

  @Override
  public Statement visitShowProperties(SqlGrammar.ShowPropertiesContext node) {
    String key =
        node.propertyKey() == null ? null : OptionListBuilder.key(node.propertyKey(), source);
    return new ShowStatement.ShowProperties(name(node.qualifiedName()), key);
  }

  @Override
  public Statement visitShowColumns(SqlGrammar.ShowColumnsContext node) {
    QualifiedName table = name(node.table);
    if (node.database == null) {
      return new ShowStatement.ShowColumns(table);
    }
    if (table.parts().size() > 1) {
      String own = table.parts().get(table.parts().size() - 2);
      String stated = name(node.database).last();
      if (!own.equalsIgnoreCase(stated)) {
        throw CatalogErrors.conflictingDatabases(own, stated).at(source.origin(node.database));
      }
      return new ShowStatement.ShowColumns(table);
    }
    List<String> parts = new ArrayList<>(name(node.database).parts());
    parts.add(table.last());
    return new ShowStatement.ShowColumns(new QualifiedName(parts, table.origin()));
  }

  @Override
  public Statement visitShowFunctions(SqlGrammar.ShowFunctionsContext node) {
    QualifiedName database = node.database == null ? null : name(node.database);
    String pattern = source.optionalString(node.text());
    if (node.pattern != null) {
      QualifiedName function = name(node.pattern);
      if (database != null) {
        throw ParseErrors.invalidSyntax(
                "SHOW_FUNCTIONS_INVALID_PATTERN",
                "After a database, the pattern must be in quotes.")
            .at(function.origin());
      }
      pattern = function.last();
      database =
          function.qualifier().isEmpty()
              ? null
              : new QualifiedName(function.qualifier(), function.origin());
    }
    return new ShowStatement.ShowFunctions(
        node.SYSTEM() == null, node.USER() == null, database, pattern);
  }

  @Override
  public Statement visitShowNames(SqlGrammar.ShowNamesContext node) {
    String pattern = source.optionalString(node.text());
    QualifiedName within = node.qualifiedName() == null ? null : name(node.qualifiedName());
    if (within != null && node.what.getType() == SqlGrammar.CATALOGS) {
      throw source.syntaxError(node.qualifiedName().start, "catalogs are not inside anything");
    }
    return switch (node.what.getType()) {
      case SqlGrammar.CATALOGS -> new ShowStatement.ShowCatalogs(pattern);
      case SqlGrammar.DATABASES -> new ShowStatement.ShowDatabases(within, pattern);
      case SqlGrammar.TABLES -> new ShowStatement.ShowTables(within, pattern);
      default -> new ShowStatement.ShowViews(within, pattern);
    };
  }

  @Override
  public Statement visitDescribeFunction(SqlGrammar.DescribeFunctionContext node) {
    QualifiedName function;
    if (node.qualifiedName() != null) {
      function = name(node.qualifiedName());
    } else {
      String symbol = node.operator() != null ? node.operator().getText() : node.stop.getText();
      String written = node.text() != null ? source.string(node.text()) : symbol;
      function = new QualifiedName(List.of(written), source.origin(node.stop));
    }
    return new ShowStatement.DescribeFunction(function, node.EXTENDED() != null);
  }

  @Override
  public Statement visitDescribeDatabase(SqlGrammar.DescribeDatabaseContext node) {
    return new ShowStatement.DescribeDatabase(name(node.qualifiedName()), node.EXTENDED() != null);
  }

  @Override
  public Statement visitDescribeTable(SqlGrammar.DescribeTableContext node) {
    if (node.text() != null) {
      return new ShowStatement.DescribeQuery(
          new Relation.File(source.string(node.text()), Map.of(), source.origin(node.text())));
    }
    List<String> column = node.column == null ? List.of() : name(node.column).parts();
    return new ShowStatement.DescribeTable(
        name(node.table), node.detail != null, column, List.of(), false);
  }

  @Override
  public Statement visitDescribeQuery(SqlGrammar.DescribeQueryContext node) {
    return new ShowStatement.DescribeQuery(queries.query(node.query()));
  }

  @Override
  public Statement visitCache(SqlGrammar.CacheContext node) {
    return new SessionStatement.Cache(
        name(node.qualifiedName()),
        node.LAZY() != null,
        options(node.properties()),
        node.query() == null ? null : queries.query(node.query()));
  }

  @Override
  public Statement visitUncache(SqlGrammar.UncacheContext node) {
    return new SessionStatement.Uncache(name(node.qualifiedName()), node.ifExists() != null);
  }

  @Override
  public Statement visitClearCache(SqlGrammar.ClearCacheContext node) {
    return new SessionStatement.ClearCache();
  }

  @Override
  public Statement visitRefresh(SqlGrammar.RefreshContext node) {
    return node.text() == null
        ? new SessionStatement.RefreshTable(name(node.qualifiedName()))
        : new SessionStatement.RefreshPath(source.string(node.text()));
  }

  private DefinitionBuilder definitions() {
    return new DefinitionBuilder(source, parameters, queries);
  }

  private QualifiedName name(SqlGrammar.QualifiedNameContext node) {
    return source.qualifiedName(node);
  }

  private Map<String, String> options(SqlGrammar.@Nullable PropertiesContext node) {
    return node == null ? Map.of() : OptionListBuilder.of(node, source);
  }
}
