package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.error.AlterErrors;
import dev.glint.error.CatalogErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.AlteredSchema;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.Expr;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks changes against a table and its rows, and spells their names as the table does. */
final class ChangeChecker {
  private final SessionState session;
  private final Table table;
  private final DefinitionChecker definitions;
  private final boolean ifExists;

  /** With the changes so far. */
  private TableDescription now;

  /** A column or field that exists, with the types that enclose it from the table's on. */
  private record Found(List<String> path, StructField field, List<DataType> within) {
    DataType parent() {
      return within.get(within.size() - 1);
    }
  }

  private ChangeChecker(SessionState session, Table table, boolean ifExists) {
    this.session = session;
    this.table = table;
    this.ifExists = ifExists;
    this.definitions = new DefinitionChecker(session);
    this.now = table.description();
  }

  /** {@code ifExists} lets a change drop what is not there. */
  static void alter(
      SessionState session, Table table, List<TableChange> written, boolean ifExists) {
    List<TableChange> changes = checked(session, table, written, ifExists);
    if (!changes.isEmpty()) {
      table.alter(changes, session.semantics());
    }
  }

  static List<TableChange> checked(
      SessionState session, Table table, List<TableChange> written, boolean ifExists) {
    ChangeChecker checker = new ChangeChecker(session, table, ifExists);
    List<TableChange> changes = new ArrayList<>();
    for (TableChange each : written) {
      for (TableChange change : checker.check(each)) {
        changes.add(change);
        checker.now = checker.now.altered(List.of(change));
      }
    }
    return changes;
  }

  private List<TableChange> check(TableChange change) {
    if (change instanceof TableChange.AddColumn add) {
      return List.of(add(add));
    } else if (change instanceof TableChange.OfColumn column) {
      Found found = find(column.path());
      if (found == null && !ifExists) {
        throw unknown(column.path());
      }
      return found == null ? List.of() : Stream.ofNullable(change(found, column)).toList();
    } else if (change instanceof TableChange.AddConstraint add) {
      return addConstraint(add.constraint());
    } else if (change instanceof TableChange.DropConstraint drop) {
      for (Constraint constraint : now.rules().constraints()) {
        if (constraint.name().equalsIgnoreCase(drop.name())) {
          return List.of(new TableChange.DropConstraint(constraint.name()));
        }
      }
      if (!ifExists) {
        throw AlterErrors.noSuchConstraint(drop.name());
      }
      return List.of();
    } else if (change instanceof TableChange.SetClustering set && set.clustering() != null) {
      return List.of(new TableChange.SetClustering(definitions.clustering(set.clustering(), now)));
    } else if (change instanceof TableChange.SetLocation set) {
      TableChange moved = new TableChange.SetLocation(TableStatements.absolute(set.location()));
      return OwnedFolders.isOwned(now) ? List.of(moved, OwnedFolders.DISOWN) : List.of(moved);
    } else if (change instanceof TableChange.SetOption set
        && table.address() == null
        && !now.format().equals(TableDescription.JDBC)) {
      Formats.checkOptions(
          Formats.named(now.format()), new Options(Map.of(set.key(), set.value())));
    }
    return List.of(change);
  }

  private TableChange add(TableChange.AddColumn add) {
    Found parent = add.parent().isEmpty() ? null : find(add.parent());
    if (parent == null && !add.parent().isEmpty()) {
      throw unknown(add.parent());
    }
    List<String> path = parent == null ? List.of() : parent.path;
    if (!((parent == null ? now.schema() : parent.field.dataType()) instanceof StructType struct)) {
      throw AlterErrors.notStruct(text(path));
    } else if (parent != null) {
      checkOutsideKeys(parent);
    }
    StructField written = add.field();
    StructField field =
        new StructField(
            written.name(),
            DefaultCollation.apply(now.properties(), written.dataType()),
            written.nullable(),
            written.metadata());
    checkFree(struct, field.name(), parent == null);

    String sql = add.defaultSql();
    if (sql != null && parent != null) {
      throw notPossible("a DEFAULT for a field inside a column");
    }
    Object initial = sql == null ? null : definitions.initialValue(field, sql);
    if (!field.nullable()
        && initial == null
        && hasRow(parent == null ? Expr.Literal.of(true) : isNotNull(path.subList(0, 1)))) {
      throw AlterErrors.holdsNull(field.name());
    }
    return new TableChange.AddColumn(
        path,
        field,
        position(struct, add.position(), parent == null),
        sql == null ? null : StoredSql.portable(sql, session),
        initial);
  }

  /** Null if nothing would change. */
  private @Nullable TableChange change(Found column, TableChange.OfColumn change) {
    List<String> path = column.path;
    if (change instanceof TableChange.SetType set) {
      // A string keeps its collation, unless the new type states another.
      StringType old = StringTypes.of(column.field.dataType());
      return retype(column, old == null ? set.type() : StringTypes.withDefault(set.type(), old));
    } else if (change instanceof TableChange.SetNullable set) {
      return set.nullable() == column.field.nullable() ? null : setNullable(column, set.nullable());
    } else if (!(column.parent() instanceof StructType struct)) {
      throw AlterErrors.notStruct(text(path.subList(0, path.size() - 1)));
    } else if (change instanceof TableChange.SetColumnComment set) {
      return new TableChange.SetColumnComment(path, set.comment());
    } else if (change instanceof TableChange.SetDefault set) {
      return setDefault(column, set.sql());
    } else {
      checkOutsideKeys(column);
      return rearrange(column, struct, change);
    }
  }

  private @Nullable TableChange rearrange(Found column, StructType struct, TableChange change) {
    List<String> path = column.path;
    if (change instanceof TableChange.RenameColumn rename) {
      if (indexOf(struct, rename.name()) != struct.fieldIndex(column.field.name())) {
        checkFree(struct, rename.name(), path.size() == 1);
      }
      checkNoExpressionReads(path);
      return new TableChange.RenameColumn(path, rename.name());
    }

    checkNotPartition(path);
    if (change instanceof TableChange.MoveColumn move) {
      TableChange.Position place =
          requireNonNull(position(struct, move.position(), path.size() == 1));
      return column.field.name().equals(place.after())
          ? null
          : new TableChange.MoveColumn(path, place);
    } else if (struct.size() - (path.size() == 1 ? now.partitionedBy().size() : 0) == 1) {
      throw AlterErrors.lastField(text(path));
    }
    checkNoExpressionReads(path);
    for (Constraint key : now.rules().constraints()) {
      if (path.size() == 1 && key.columns().contains(path.get(0))) {
        throw AlterErrors.columnInUse(text(path), "the constraint " + key.name());
      }
    }
    if (path.size() == 1
        && now.clustering() != null
        && (now.clustering().columns().contains(path.get(0))
            || now.clustering().sortedBy().contains(path.get(0)))) {
      throw AlterErrors.columnInUse(text(path), "the table's clustering");
    }
    return new TableChange.DropColumn(path);
  }

  private @Nullable TableChange retype(Found column, DataType type) {
    DataType old = column.field.dataType();
    if (old.catalogString().equals(type.catalogString()) && old.sameType(type)) {
      return null;
    } else if (!Widening.isExact(old, type) || isInKey(column)) {
      throw AlterErrors.notWidening(text(column.path), old, type);
    }
    checkNotPartition(column.path);
    checkNoExpressionReads(column.path);
    if (now.rules().generated().containsKey(column.path.get(0))) {
      throw AlterErrors.columnInUse(text(column.path), "its own generation");
    }
    return new TableChange.SetType(column.path, type);
  }

  private TableChange setNullable(Found column, boolean nullable) {
    List<String> path = column.path;
    if (nullable) {
      checkOutsideKeys(column);
    } else if (!column.within.stream().allMatch(StructType.class::isInstance)) {
      throw notPossible("SET NOT NULL inside an array or a map");
    } else {
      Expr missing = Expr.Call.of("not", isNotNull(path));
      if (hasRow(
          path.size() == 1
              ? missing
              : Expr.Call.of("and", missing, isNotNull(path.subList(0, path.size() - 1))))) {
        throw AlterErrors.holdsNull(text(path));
      }
    }
    return new TableChange.SetNullable(path, nullable);
  }

  private TableChange setDefault(Found column, @Nullable String sql) {
    if (column.path.size() > 1) {
      throw notPossible("a DEFAULT for a field inside a column");
    } else if (sql == null) {
      return new TableChange.SetDefault(column.path, null);
    }
    definitions.checkMayHaveDefault(column.field.name(), now);
    definitions.defaultValue(column.field, sql);
    return new TableChange.SetDefault(column.path, StoredSql.portable(sql, session));
  }

  private List<TableChange> addConstraint(Constraint written) {
    Constraint constraint = definitions.constraint(written, now);
    String sql = constraint.condition();
    if (sql != null && hasRow(Expr.Call.of("not", StoredSql.check(sql, now)))) {
      throw AlterErrors.existingRowsFail(constraint.name(), sql);
    }
    return List.of(new TableChange.AddConstraint(constraint));
  }

  /** But in a table format, partition columns stay last, so the end of the table is before them. */
  private TableChange.@Nullable Position position(
      StructType struct, TableChange.@Nullable Position written, boolean top) {
    int last =
        struct.size() - 1 - (top && table.address() == null ? now.partitionedBy().size() : 0);
    if (written == null) {
      return last == struct.size() - 1 ? null : new TableChange.Position(struct.apply(last).name());
    } else if (written.after() == null) {
      return written;
    }
    int index = indexOf(struct, written.after());
    if (index < 0) {
      throw AlterErrors.noSuchNeighbour(written.after());
    }
    return new TableChange.Position(struct.apply(Math.min(index, last)).name());
  }

  private @Nullable Found find(List<String> written) {
    List<String> path = new ArrayList<>();
    List<DataType> within = new ArrayList<>();
    StructField field = new StructField("", now.schema(), false);
    for (String name : written) {
      within.add(field.dataType());
      StructType parts = Schemas.of(AlteredSchema.parts(field.dataType()));
      int index = indexOf(parts, name);
      if (parts.size() == 0) {
        throw AlterErrors.notStruct(text(path));
      } else if (index < 0) {
        return null;
      }
      field = parts.apply(index);
      path.add(field.name());
    }
    return new Found(path, field, within);
  }

  private void checkFree(StructType struct, String name, boolean top) {
    if (indexOf(struct, name) >= 0) {
      throw top ? CatalogErrors.duplicateColumn(name) : AlterErrors.fieldExists(name);
    }
  }

  private void checkNotPartition(List<String> path) {
    if (now.partitionedBy().contains(path.get(0))) {
      throw AlterErrors.partitionColumn(path.get(0));
    }
  }

  private void checkOutsideKeys(Found column) {
    if (isInKey(column)) {
      throw notPossible("a change inside the key of a map");
    }
  }

  private static boolean isInKey(Found column) {
    return IntStream.range(0, column.path.size())
        .anyMatch(i -> column.within.get(i) instanceof MapType && column.path.get(i).equals("key"));
  }

  private void checkNoExpressionReads(List<String> path) {
    for (Constraint constraint : now.rules().constraints()) {
      if (constraint.condition() != null && mayRead(constraint.condition(), path)) {
        throw AlterErrors.columnInUse(text(path), "the constraint " + constraint.name());
      }
    }
    now.rules()
        .generated()
        .forEach(
            (column, sql) -> {
              if (mayRead(sql, path)) {
                throw AlterErrors.columnInUse(text(path), "the generated column `" + column + "`");
              }
            });
  }

  /** An expression reaches into an array or a map by other words than a path does. */
  private boolean mayRead(String sql, List<String> path) {
    List<DataType> within = requireNonNull(find(path)).within;
    long structs = within.stream().takeWhile(StructType.class::isInstance).count();
    return StoredSql.parse(sql)
        .contains(
            node ->
                node instanceof Expr.Name name
                    && IntStream.range(0, (int) Math.min(structs, name.parts().size()))
                        .allMatch(i -> name.parts().get(i).equalsIgnoreCase(path.get(i))));
  }

  private boolean hasRow(Expr condition) {
    return new TableQueries(session, table).hasRow(condition);
  }

  private static Expr isNotNull(List<String> path) {
    return Expr.Call.of("isnotnull", new Expr.Name(path, null));
  }

  private int indexOf(StructType struct, String name) {
    return Schemas.indexOf(struct, name, session.semantics().caseSensitive());
  }

  private SqlError unknown(List<String> path) {
    return NameErrors.unknownColumn(
        path, Arrays.stream(now.schema().fieldNames()).map(List::of).toList());
  }

  private SqlError notPossible(String what) {
    return AlterErrors.notPossible(now.name().toString(), what);
  }

  private static String text(List<String> path) {
    return String.join(".", path);
  }
}
