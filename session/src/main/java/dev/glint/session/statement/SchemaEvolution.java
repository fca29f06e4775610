package dev.glint.session.statement;

import dev.glint.session.run.Schemas;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.AlteredSchema;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.RowChange;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The changes by which a table takes the columns of a write that evolves its schema. */
record SchemaEvolution(SessionState session) {
  /** For a write of all the source's columns. */
  List<TableChange> changes(Table target, StructType source) {
    List<TableChange> changes = new ArrayList<>();
    source.forEach(column -> merge(List.of(), target.schema(), column, changes));
    changes.removeIf(change -> change instanceof TableChange.SetType set && !target.mayWiden(set));
    return changes;
  }

  /** The table to write to. Where it can, it commits the changes only together with the rows. */
  Table evolve(Table table, List<TableChange> written, QualifiedName name) {
    List<TableChange> changes = ChangeChecker.checked(session, table, written, false);
    Table evolved = changes.isEmpty() ? table : table.withChanges(changes, session.semantics());
    if (evolved != null) {
      return evolved;
    }
    table.alter(changes, session.semantics());
    return session.get(name).table("A write");
  }

  /** For the columns that a MERGE assigns. */
  List<TableChange> changes(RowChange merge, Table target, StructType source) {
    List<RowChange.Clause> clauses =
        Stream.concat(merge.matched().stream(), merge.notMatched().stream()).toList();
    return changes(
        target,
        Schemas.of(
            source.toList().stream()
                .filter(
                    column ->
                        clauses.stream().anyMatch(clause -> takesWhole(clause, column.name())))
                .toList()));
  }

  /** Whether a clause assigns a column of the source to the column of the same name. */
  private static boolean takesWhole(RowChange.Clause clause, String column) {
    Predicate<Expr> isColumn =
        value ->
            value instanceof Expr.Name name
                && name.parts().size() <= 2
                && name.parts().get(name.parts().size() - 1).equalsIgnoreCase(column);
    return clause.action() == RowChange.Action.ASSIGN_ALL
        || clause.assignments().stream()
            .anyMatch(set -> isColumn.test(set.target()) && isColumn.test(set.value()));
  }

  private void merge(
      List<String> parent, DataType within, StructField given, List<TableChange> changes) {
    StructType fields = Schemas.of(AlteredSchema.parts(within));
    int index = Schemas.indexOf(fields, given.name(), session.semantics().caseSensitive());
    if (index < 0) {
      StructField added =
          new StructField(given.name(), TypeCoercion.nullable(given.dataType()), true);
      changes.add(new TableChange.AddColumn(parent, added, null, null, null));
      return;
    }

    DataType own = fields.apply(index).dataType();
    List<String> path = Stream.concat(parent.stream(), Stream.of(given.name())).toList();
    // Every string would widen a bounded one, and so lift its limit.
    if (Kind.of(own) != Kind.STRING && Widening.isExact(own, given.dataType())) {
      changes.add(new TableChange.SetType(path, given.dataType()));
    } else if (Kind.of(own) == Kind.of(given.dataType())) {
      AlteredSchema.parts(given.dataType()).forEach(part -> merge(path, own, part, changes));
    }
  }
}
