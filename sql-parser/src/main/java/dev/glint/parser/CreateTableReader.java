package dev.glint.parser;

import dev.glint.error.AlterErrors;
import dev.glint.error.CatalogErrors;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.TableDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads CREATE TABLE and REPLACE TABLE. */
final class CreateTableReader extends ClauseReader {
  private final TableElementReader columnReader;
  private final HiveFormatReader hive;
  private final List<ColumnDefinition> columns = new ArrayList<>();
  private List<PartitionTransform> partitionedBy = List.of();
  private Map<String, String> options = Map.of();
  private Map<String, String> properties = Map.of();
  private @Nullable String format;
  private @Nullable String location;
  private @Nullable String comment;
  private @Nullable String collation;
  private @Nullable Clustering buckets;
  private @Nullable Clustering clusters;

  CreateTableReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
    columnReader = new TableElementReader(words, source, parameters);
    hive = new HiveFormatReader(words, source, parameters);
  }

  Statement statement() {
    boolean mustExist = !words.take("CREATE");
    boolean replaces = words.take("REPLACE") || words.take("OR", "REPLACE");
    boolean external = words.take("EXTERNAL");
    expect("TABLE");
    if (replaces && words.sees(0, "IF") && words.sees(1, "NOT")) {
      throw unexpected("REPLACE excludes IF NOT EXISTS");
    }
    IfExists ifExists =
        replaces
            ? IfExists.REPLACE
            : words.take("IF", "NOT", "EXISTS") ? IfExists.IGNORE : IfExists.FAIL;
    QualifiedName name = qualifiedName();
    QualifiedName model = words.take("LIKE") ? qualifiedName() : null;
    if (model == null && words.sees(0, "(") && !beginsQuery(1)) {
      columns.addAll(columnReader.elements());
    }
    clauses(model != null);

    TableDefinition definition = definition();
    boolean hasPath = options.keySet().stream().anyMatch("path"::equalsIgnoreCase);
    if (hasPath && location != null) {
      throw ParseErrors.duplicateClause("The location, as LOCATION and as the option `path`,")
          .at(name.origin());
    } else if (external && !hasPath && location == null) {
      throw CatalogErrors.externalWithoutLocation().at(name.origin());
    }

    Relation query = null;
    if (words.take("AS") || beginsQuery(0)) {
      if (model != null) {
        throw unexpected("a table made with LIKE has no query");
      } else if (!columns.isEmpty() || !columnReader.constraints.isEmpty()) {
        throw unexpected("a table made from a query takes its columns from it");
      }
      query = (Relation) run(words.upTo()).tree(ParseRun.Goal.QUERY);
    }
    return model != null
        ? new DdlStatement.CreateTableLike(name, ifExists, model, definition)
        : new DdlStatement.CreateTable(name, ifExists, mustExist, definition, query);
  }

  /** A column may be called like the first word of a query, but is then followed by a type. */
  private boolean beginsQuery(int ahead) {
    if (!words.sees(ahead, "SELECT", "WITH", "VALUES", "FROM", "TABLE", "(")) {
      return false;
    } else if (ahead == 0) {
      return true;
    }
    int start = words.position();
    try {
      new TableElementReader(words, source, parameters).elements();
      return false;
    } catch (SqlError notColumns) {
      return true;
    } finally {
      words.moveTo(start);
    }
  }

  private void clauses(boolean like) {
    Set<String> seen = new HashSet<>();
    while (true) {
      Token first = words.peek(0);
      if (words.take("USING")) {
        format = qualifiedName().toString();
      } else if (words.take("OPTIONS")) {
        options = properties();
      } else if (words.take("TBLPROPERTIES")) {
        properties = properties();
        properties.keySet().forEach(HiddenProperties::checkSettable);
      } else if (words.take("LOCATION")) {
        location = string();
      } else if (words.take("DEFAULT", "COLLATION")) {
        collation = TypeBuilder.collation(qualifiedName());
      } else if (words.take("COMMENT")) {
        comment = string();
      } else if (!hive.take() && (like || !layoutClause())) {
        return;
      }
      if (!seen.add(first.getText().toUpperCase(Locale.ROOT))) {
        throw ParseErrors.duplicateClause(first.getText()).at(source.origin(first));
      }
    }
  }

  private boolean layoutClause() {
    if (words.take("PARTITIONED", "BY")) {
      partitionedBy = enclosedList(this::partitionColumn);
    } else if (words.take("CLUSTER", "BY")) {
      clusters = clusterColumns();
    } else if (words.take("CLUSTERED", "BY")) {
      List<String> keys = enclosedList(this::name);
      List<String> order = words.take("SORTED", "BY") ? enclosedList(this::sortColumn) : List.of();
      expect("INTO");
      int count = source.smallInteger(words.next());
      expect("BUCKETS");
      buckets = Clustering.buckets(keys, count, order);
    } else if (words.take("SKEWED", "BY")) {
      throw here(ParseErrors.unsupported("Hive's skewed tables"));
    } else {
      return false;
    }
    return true;
  }

  private PartitionTransform partitionColumn() {
    PartitionTransform field = transform();
    if (field.isIdentity() && field.column().size() == 1 && !words.sees(0, ",", ")")) {
      columns.add(columnReader.column(field.column().get(0)));
    }
    return field;
  }

  private String sortColumn() {
    String name = name();
    words.take("ASC");
    return name;
  }

  private TableDefinition definition() {
    if (clusters != null && buckets != null) {
      throw here(AlterErrors.clusterByWith("BUCKETING"));
    } else if (format != null && hive.format() != null) {
      throw here(AlterErrors.invalidClauses("USING excludes STORED AS and ROW FORMAT."));
    }
    Map<String, String> all = new LinkedHashMap<>(hive.options(properties));
    all.putAll(options);
    if (collation != null) {
      properties = new LinkedHashMap<>(properties);
      properties.put(DefaultCollation.KEY, collation);
    }
    return new TableDefinition(
            columns,
            format != null ? format : hive.format(),
            all,
            List.of(),
            location,
            comment,
            properties,
            columnReader.constraints,
            columnReader.generated,
            columnReader.identities,
            clusters != null ? clusters : buckets,
            List.of())
        .partitionedBy(partitionedBy);
  }
}
