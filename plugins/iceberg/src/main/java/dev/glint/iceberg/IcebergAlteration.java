package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.GeneralErrors;
import dev.glint.parser.SqlParser;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Objects;
import org.apache.iceberg.Table;
import org.apache.iceberg.Transaction;
import org.apache.iceberg.UpdateProperties;
import org.apache.iceberg.UpdateSchema;
import org.apache.iceberg.exceptions.CommitFailedException;
import org.apache.iceberg.expressions.Expressions;
import org.apache.iceberg.expressions.Literal;
import org.apache.iceberg.types.Type;
import org.jspecify.annotations.Nullable;

/** ALTER TABLE, as one commit. No data file is rewritten. */
final class IcebergAlteration {
  private final Transaction transaction;
  private final Semantics semantics;

  private IcebergAlteration(Transaction transaction, Semantics semantics) {
    this.transaction = transaction;
    this.semantics = semantics;
  }

  /** {@code checked} is the table that the engine has checked the changes against. */
  static void commit(Table live, Table checked, List<TableChange> changes, Semantics semantics) {
    live.refresh();
    if (live.schema().schemaId() != checked.schema().schemaId()
        || (changes.stream().anyMatch(IcebergAlteration::dependsOnRows)
            && !Objects.equals(live.currentSnapshot(), checked.currentSnapshot()))) {
      throw new CommitFailedException("Its columns or rows are no longer those that were checked.");
    }
    IcebergAlteration alteration = new IcebergAlteration(live.newTransaction(), semantics);
    changes.forEach(alteration::apply);
    alteration.transaction.commitTransaction();
  }

  private static boolean dependsOnRows(TableChange change) {
    return (change instanceof TableChange.SetNullable set && !set.nullable())
        || (change instanceof TableChange.AddColumn add && !add.field().nullable());
  }

  private void apply(TableChange change) {
    if (change instanceof TableChange.SetProperty set) {
      setProperty(set.key(), set.value());
    } else if (change instanceof TableChange.SetComment set) {
      setProperty(IcebergTable.COMMENT, set.comment());
    } else if (change instanceof TableChange.SetLocation set) {
      transaction.updateLocation().setLocation(set.location()).commit();
    } else if (change instanceof TableChange.AddColumn add) {
      add(add);
    } else if (change instanceof TableChange.OfColumn column) {
      // The engine has looked at the rows, so a column may become required.
      alter(
              transaction.updateSchema().allowIncompatibleChanges(),
              String.join(".", column.path()),
              column)
          .commit();
    } else {
      throw GeneralErrors.unsupported(
          "constraints, clustering or SERDEPROPERTIES for an Iceberg table");
    }
  }

  private void setProperty(String key, @Nullable String value) {
    UpdateProperties update = transaction.updateProperties();
    (value == null ? update.remove(key) : update.set(key, value)).commit();
  }

  private void add(TableChange.AddColumn add) {
    StructField field = add.field();
    String parent = add.parent().isEmpty() ? null : String.join(".", add.parent());
    Type type = IcebergTypes.toIceberg(field.dataType());
    String comment = field.getComment().orElse(null);
    Literal<?> initial = add.initialValue() == null ? null : literal(add, type);
    UpdateSchema update = transaction.updateSchema().allowIncompatibleChanges();
    if (field.nullable()) {
      update.addColumn(parent, field.name(), type, comment, initial);
    } else {
      update.addRequiredColumn(parent, field.name(), type, comment, initial);
    }
    if (add.position() != null) {
      move(update, add.parent(), field.name(), add.position());
    }
    update.commit();
  }

  /** Iceberg keeps a value, so an expression such as current_date() would lose its meaning. */
  private Literal<?> literal(TableChange.AddColumn add, Type type) {
    if (!type.isPrimitiveType()
        || new SqlParser(semantics)
            .expression(requireNonNull(add.defaultSql()))
            .contains(
                node ->
                    !(node instanceof Expr.Literal
                        || node instanceof Expr.DateTimeLiteral
                        || node instanceof Expr.Cast))) {
      throw GeneralErrors.unsupported("a DEFAULT other than a literal in an Iceberg table");
    }
    return Expressions.lit(IcebergValues.internal(type, requireNonNull(add.initialValue())))
        .to(type);
  }

  private static UpdateSchema alter(UpdateSchema update, String name, TableChange.OfColumn change) {
    if (change instanceof TableChange.DropColumn) {
      return update.deleteColumn(name);
    } else if (change instanceof TableChange.RenameColumn rename) {
      return update.renameColumn(name, rename.name());
    } else if (change instanceof TableChange.SetType set) {
      return update.updateColumn(name, IcebergTypes.toIceberg(set.type()).asPrimitiveType());
    } else if (change instanceof TableChange.SetColumnComment set) {
      return update.updateColumnDoc(name, set.comment());
    } else if (change instanceof TableChange.SetNullable set) {
      return set.nullable() ? update.makeColumnOptional(name) : update.requireColumn(name);
    } else if (change instanceof TableChange.MoveColumn move) {
      int last = move.path().size() - 1;
      return move(update, move.path().subList(0, last), move.path().get(last), move.position());
    } else if (change instanceof TableChange.SetDefault set && set.sql() == null) {
      return update.updateColumnDefault(name, null);
    }
    throw GeneralErrors.unsupported("SET DEFAULT in an Iceberg table");
  }

  private static UpdateSchema move(
      UpdateSchema update, List<String> parent, String name, TableChange.Position position) {
    String prefix = parent.isEmpty() ? "" : String.join(".", parent) + ".";
    return position.after() == null
        ? update.moveFirst(prefix + name)
        : update.moveAfter(prefix + name, prefix + position.after());
  }
}
