package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.IcebergErrors;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Objects;
import org.apache.iceberg.ManageSnapshots;
import org.apache.iceberg.NullOrder;
import org.apache.iceberg.ReplaceSortOrder;
import org.apache.iceberg.Table;
import org.apache.iceberg.UpdatePartitionSpec;
import org.apache.iceberg.expressions.Term;
import org.jspecify.annotations.Nullable;

/**
 * Iceberg's own clauses of ALTER TABLE: partition fields, the order of writes, branches and tags.
 */
final class IcebergClauses {
  private final Table table;
  private final List<Expr.NamedArgument> arguments;

  private IcebergClauses(Table table, Statement.Call call) {
    this.table = table;
    this.arguments = call.arguments().stream().map(Expr.NamedArgument.class::cast).toList();
  }

  /** Gives the row of the result, which is empty. */
  static List<@Nullable Object> alter(Table table, Statement.Call call) {
    IcebergClauses clauses = new IcebergClauses(table, call);
    String verb = call.verb();
    if (verb.endsWith("PARTITION FIELD")) {
      clauses.partition();
    } else if (verb.endsWith("ORDERED BY")) {
      clauses.order();
    } else if (verb.contains("DROP")) {
      clauses.dropRef(verb.endsWith("BRANCH"));
    } else {
      clauses.createRef(verb.endsWith("BRANCH"));
    }
    return List.of();
  }

  private void partition() {
    UpdatePartitionSpec update = table.updateSpec();
    for (Expr.NamedArgument argument : arguments) {
      if (argument.name().equals("new")) {
        update.addField((String) value("name"), term(argument));
      } else if (argument.name().equals("old")) {
        PartitionTransform old = transform(argument);
        String name = String.join(".", old.column());
        if (old.isIdentity() && table.schema().caseInsensitiveFindField(name) == null) {
          update.removeField(name);
        } else {
          update.removeField(term(argument));
        }
      }
    }
    update.commit();
  }

  /** Each key is followed by its direction and by the place of its NULLs. */
  private void order() {
    ReplaceSortOrder order = table.replaceSortOrder();
    for (int i = 0; i < arguments.size(); i += 3) {
      NullOrder nulls =
          Objects.equals(value(arguments.get(i + 2)), true)
              ? NullOrder.NULLS_FIRST
              : NullOrder.NULLS_LAST;
      if (Objects.equals(value(arguments.get(i + 1)), true)) {
        order.desc(term(arguments.get(i)), nulls);
      } else {
        order.asc(term(arguments.get(i)), nulls);
      }
    }
    order.commit();
  }

  private void dropRef(boolean branch) {
    String name = (String) value("name");
    if (table.refs().containsKey(name) || !flag("ifExists")) {
      (branch
              ? table.manageSnapshots().removeBranch(name)
              : table.manageSnapshots().removeTag(name))
          .commit();
    }
  }

  private void createRef(boolean branch) {
    String name = (String) value("name");
    boolean exists = table.refs().containsKey(name);
    if (exists && flag("ifNotExists")) {
      return;
    }
    Long snapshot = (Long) value("snapshot");
    if (snapshot == null && table.currentSnapshot() != null) {
      snapshot = table.currentSnapshot().snapshotId();
    }
    boolean replaces = flag("replace") && (exists || !flag("create"));
    ManageSnapshots change = table.manageSnapshots();
    if (snapshot == null && branch && !replaces) {
      change.createBranch(name);
    } else if (snapshot == null) {
      throw IcebergErrors.noSnapshot(table.name(), "for " + name + " to point to");
    } else if (branch) {
      change =
          replaces ? change.replaceBranch(name, snapshot) : change.createBranch(name, snapshot);
    } else {
      change = replaces ? change.replaceTag(name, snapshot) : change.createTag(name, snapshot);
    }
    if (value("retain") instanceof Long millis) {
      change.setMaxRefAgeMs(name, millis);
    }
    if (value("snapshots") instanceof Long count) {
      change.setMinSnapshotsToKeep(name, Math.toIntExact(count));
    }
    if (value("snapshotAge") instanceof Long millis) {
      change.setMaxSnapshotAgeMs(name, millis);
    }
    change.commit();
  }

  private Term term(Expr.NamedArgument argument) {
    return IcebergTransforms.term(transform(argument), table.schema());
  }

  private static PartitionTransform transform(Expr.NamedArgument argument) {
    Expr.Call call = (Expr.Call) argument.value();
    return new PartitionTransform(
        call.name(),
        ((Expr.Name) call.arguments().get(0)).parts(),
        (Integer) requireNonNull(((Expr.Literal) call.arguments().get(1)).value()));
  }

  private boolean flag(String name) {
    return Objects.equals(value(name), true);
  }

  private @Nullable Object value(String name) {
    return arguments.stream()
        .filter(argument -> argument.name().equals(name))
        .findFirst()
        .map(IcebergClauses::value)
        .orElse(null);
  }

  private static @Nullable Object value(Expr.NamedArgument argument) {
    return ((Expr.Literal) argument.value()).value();
  }
}
