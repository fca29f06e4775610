package dev.glint.parser;

import dev.glint.error.AlterErrors;
import dev.glint.error.ParseErrors;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.SchemaMode;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the ALTER statements, and COMMENT ON. */
final class AlterReader extends ClauseReader {
  private static final String[] DATABASE = {"DATABASE", "SCHEMA", "NAMESPACE"};

  private final TableElementReader columns;
  private final List<TableChange> changes = new ArrayList<>();
  private boolean ifExists;

  AlterReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
    columns = new TableElementReader(words, source, parameters);
  }

  /** What follows ALTER. */
  Statement alter() {
    if (takeAny(DATABASE)) {
      QualifiedName name = qualifiedName();
      if (words.take("SET", "LOCATION")) {
        changes.add(new TableChange.SetLocation(string()));
      } else if (!takeCollation() && !takeProperties("PROPERTIES", "DBPROPERTIES")) {
        throw unexpected("expected SET or UNSET");
      }
      return new DdlStatement.AlterDatabase(name, changes);
    } else if (words.take("MATERIALIZED")) {
      throw here(ParseErrors.unsupported("ALTER MATERIALIZED VIEW"));
    }

    boolean view = words.take("VIEW");
    if (!view) {
      expect("TABLE");
    }
    QualifiedName name = qualifiedName();
    if (words.take("RENAME", "TO")) {
      return new DdlStatement.RenameTable(name, qualifiedName(), view);
    }
    return view ? view(name) : table(name);
  }

  /** What follows COMMENT ON. */
  Statement comment() {
    if (takeAny(DATABASE)) {
      return new DdlStatement.AlterDatabase(
          qualifiedName(), List.of(new TableChange.SetComment(commentText())));
    } else if (words.take("COLUMN")) {
      QualifiedName column = qualifiedName();
      if (column.qualifier().isEmpty()) {
        throw unexpected("expected a table's name, a dot and a column's name");
      }
      changes.add(new TableChange.SetColumnComment(List.of(column.last()), commentText()));
      return new DdlStatement.AlterTable(
          new QualifiedName(column.qualifier(), column.origin()), changes, false);
    }
    expect("TABLE");
    QualifiedName table = qualifiedName();
    if (words.take("COLUMN")) {
      changes.addAll(enclosedList(() -> new TableChange.SetColumnComment(path(), commentText())));
    } else {
      changes.add(new TableChange.SetComment(commentText()));
    }
    return new DdlStatement.AlterTable(table, changes, false);
  }

  private @Nullable String commentText() {
    expect("IS");
    return words.take("NULL") ? null : string();
  }

  private Statement view(QualifiedName name) {
    if (words.take("WITH", "SCHEMA")) {
      changes.add(new TableChange.SetProperty(SchemaMode.KEY, schemaMode().name()));
    } else if (!takeProperties("TBLPROPERTIES")) {
      words.take("AS");
      return run(words.upTo()).viewQuery(name);
    }
    return new DdlStatement.AlterViewProperties(name, changes);
  }

  private SchemaMode schemaMode() {
    for (SchemaMode mode : SchemaMode.values()) {
      if (words.take(mode.sql().split(" "))) {
        return mode;
      }
    }
    throw unexpected("expected BINDING, COMPENSATION, TYPE EVOLUTION or EVOLUTION");
  }

  private Statement table(QualifiedName name) {
    Statement ofIceberg = new IcebergAlterReader(words, source, parameters).statement(name);
    if (ofIceberg != null) {
      return ofIceberg;
    }
    Statement ofPartitions = partitions(name);
    if (ofPartitions != null) {
      return ofPartitions;
    } else if (words.take("ADD")) {
      add();
    } else if (words.take("DROP")) {
      drop();
    } else if (words.take("RENAME", "COLUMN")) {
      List<String> path = path();
      expect("TO");
      changes.add(new TableChange.RenameColumn(path, name()));
    } else if (takeAny("ALTER", "CHANGE")) {
      words.take("COLUMN");
      do {
        alterColumn(path());
      } while (words.take(","));
    } else if (words.take("CLUSTER", "BY")) {
      changes.add(new TableChange.SetClustering(words.take("NONE") ? null : clusterColumns()));
    } else if (words.take("SET", "LOCATION")) {
      changes.add(new TableChange.SetLocation(string()));
    } else if (words.take("SET", "SERDEPROPERTIES")) {
      properties().forEach((key, value) -> changes.add(new TableChange.SetOption(key, value)));
    } else if (words.take("REPLACE", "COLUMNS")) {
      throw here(ParseErrors.unsupported("REPLACE COLUMNS; drop and add columns"));
    } else if (words.take("SET", "SERDE") || words.take("SET", "FILEFORMAT")) {
      throw here(ParseErrors.unsupported("changing a table's format"));
    } else if (!takeCollation() && !takeProperties("TBLPROPERTIES")) {
      throw unexpected("expected ADD, DROP, RENAME, ALTER, SET, UNSET or CLUSTER BY");
    }
    return new DdlStatement.AlterTable(name, changes, ifExists);
  }

  private @Nullable Statement partitions(QualifiedName name) {
    List<List<Statement.PartitionValue>> named = new ArrayList<>();
    Map<Integer, String> locations = new HashMap<>();
    if (words.sees(0, "PARTITION")) {
      named.add(requiredPartition());
      if (words.take("RENAME", "TO")) {
        return new DdlStatement.RenamePartition(name, named.get(0), requiredPartition());
      }
      expect("SET", "LOCATION");
      locations.put(0, string());
    } else if (takeBeforePartition("ADD", "IF", "NOT", "EXISTS") || takeBeforePartition("ADD")) {
      do {
        named.add(requiredPartition());
        if (words.take("LOCATION")) {
          locations.put(named.size() - 1, string());
        }
      } while (words.sees(0, "PARTITION"));
    } else if (takeBeforePartition("DROP", "IF", "EXISTS") || takeBeforePartition("DROP")) {
      named.addAll(list(this::requiredPartition));
      words.take("PURGE");
      return new DdlStatement.DropPartitions(name, named);
    } else if (!words.take("RECOVER", "PARTITIONS")) {
      return null;
    }
    return new DdlStatement.RecoverPartitions(name, named, locations);
  }

  private boolean takeBeforePartition(String... leading) {
    return words.sees(leading.length, "PARTITION") && words.take(leading);
  }

  private void add() {
    if (columns.beginsConstraint()) {
      changes.add(new TableChange.AddConstraint(columns.constraint(null)));
      return;
    } else if (!takeAny("COLUMN", "COLUMNS")) {
      throw unexpected("expected COLUMN, CONSTRAINT or PARTITION");
    }
    changes.addAll(words.sees(0, "(") ? enclosedList(this::addition) : list(this::addition));
    if (!columns.constraints.isEmpty()
        || !columns.generated.isEmpty()
        || !columns.identities.isEmpty()) {
      throw here(ParseErrors.unsupported("a constraint or GENERATED in ADD COLUMN"));
    }
  }

  private TableChange addition() {
    QualifiedName path = qualifiedName();
    ColumnDefinition column = columns.column(path.last());
    StructField field = new StructField(column.name(), column.type(), column.nullable());
    return new TableChange.AddColumn(
        path.qualifier(),
        column.comment() == null ? field : field.withComment(column.comment()),
        position(),
        column.defaultSql(),
        null);
  }

  private TableChange.@Nullable Position position() {
    if (words.take("FIRST")) {
      return new TableChange.Position(null);
    }
    return words.take("AFTER") ? new TableChange.Position(name()) : null;
  }

  private void drop() {
    boolean constraint = words.take("CONSTRAINT");
    if (!constraint && !takeAny("COLUMN", "COLUMNS")) {
      throw unexpected("expected COLUMN, CONSTRAINT or PARTITION");
    }
    ifExists = words.take("IF", "EXISTS");
    if (constraint) {
      changes.add(new TableChange.DropConstraint(name()));
      takeAny("RESTRICT", "CASCADE");
    } else {
      (words.sees(0, "(") ? enclosedList(this::path) : list(this::path))
          .forEach(path -> changes.add(new TableChange.DropColumn(path)));
    }
  }

  private void alterColumn(List<String> path) {
    TableChange.Position position = position();
    if (position != null) {
      changes.add(new TableChange.MoveColumn(path, position));
    } else if (words.take("TYPE")) {
      changes.add(new TableChange.SetType(path, columns.type()));
    } else if (words.take("COMMENT")) {
      changes.add(new TableChange.SetColumnComment(path, string()));
    } else if (words.take("SET", "NOT", "NULL")) {
      changes.add(new TableChange.SetNullable(path, false));
    } else if (words.take("DROP", "NOT", "NULL")) {
      changes.add(new TableChange.SetNullable(path, true));
    } else if (words.take("SET", "DEFAULT")) {
      changes.add(new TableChange.SetDefault(path, columns.defaultText()));
    } else if (words.take("DROP", "DEFAULT")) {
      changes.add(new TableChange.SetDefault(path, null));
    } else if (words.seesName(0) && words.seesName(1)) {
      redefine(path);
    } else {
      throw unexpected("expected TYPE, COMMENT, FIRST, AFTER, SET or DROP");
    }
  }

  /** Hive's form, which states the column's new name and its type. */
  private void redefine(List<String> path) {
    String name = name();
    changes.add(new TableChange.SetType(path, columns.type()));
    if (words.take("COMMENT")) {
      changes.add(new TableChange.SetColumnComment(path, string()));
    }
    TableChange.Position position = position();
    if (position != null) {
      changes.add(new TableChange.MoveColumn(path, position));
    }
    if (!source.key(name).equals(source.key(path.get(path.size() - 1)))) {
      changes.add(new TableChange.RenameColumn(path, name));
    }
  }

  private boolean takeCollation() {
    boolean found = words.take("DEFAULT", "COLLATION");
    if (found) {
      changes.add(
          new TableChange.SetProperty(
              DefaultCollation.KEY, TypeBuilder.collation(qualifiedName())));
    }
    return found;
  }

  private boolean takeProperties(String... spellings) {
    if (!words.sees(0, "SET", "UNSET") || !words.sees(1, spellings)) {
      return false;
    }
    boolean sets = words.sees(0, "SET");
    words.moveTo(words.position() + 2);
    if (sets) {
      properties().forEach(this::setProperty);
    } else {
      words.take("IF", "EXISTS");
      enclosedList(this::propertyKey).forEach(key -> setProperty(key, null));
    }
    return true;
  }

  private void setProperty(String key, @Nullable String value) {
    HiddenProperties.checkSettable(key);
    if (List.of("provider", "location", "owner", "external").contains(key)) {
      throw here(AlterErrors.reservedProperty(key));
    }
    changes.add(
        key.equals("comment")
            ? new TableChange.SetComment(value)
            : new TableChange.SetProperty(key, value));
  }

  private List<String> path() {
    return qualifiedName().parts();
  }
}
