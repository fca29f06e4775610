package dev.glint.analyzer;

import dev.glint.error.GeneralErrors;
import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.scan.FileMetadataColumn;
import dev.glint.execution.scan.FileMetadataSource;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings a fact about each row's file up from the scan, as one more column of a plan. */
final class FileMetadataResolver {
  private FileMetadataResolver() {}

  /** A plan with the columns of another, and {@code column}. */
  record Fetched(LogicalPlan plan, Attribute column) {}

  /**
   * Null if the plan's rows do not come from files: a group, for one, comes from no single file.
   */
  static @Nullable Fetched fetch(LogicalPlan plan, FileMetadataColumn fact) {
    if (plan instanceof LogicalPlan.Scan scan && scan.source().inFiles()) {
      Attribute column = Attribute.fresh(fact.function(), fact);
      return new Fetched(
          new LogicalPlan.Scan(
              new FileMetadataSource(scan.source(), fact), with(scan.output(), column)),
          column);
    } else if (plan instanceof LogicalPlan.Join join) {
      return throughJoin(join, fact);
    } else if (plan instanceof LogicalPlan.SetOperation set) {
      return set.all() && set.operator() == LogicalPlan.SetOperation.Operator.UNION
          ? throughUnion(set, fact)
          : null;
    } else if (plan instanceof LogicalPlan.CommonTable table) {
      return fetch(
          new LogicalPlan.Project(
              table.input(), List.copyOf(table.input().output()), table.output()),
          fact);
    } else if (plan instanceof LogicalPlan.Widenable node) {
      Fetched below = fetch(node.input(), fact);
      return below == null
          ? null
          : new Fetched(node.widened(below.plan(), Set.of(below.column())), below.column());
    } else if (plan instanceof LogicalPlan.Extension
        && plan.inputs().stream().anyMatch(input -> fetch(input, fact) != null)) {
      throw GeneralErrors.unsupported(fact + " after a typed operation; select it before");
    }
    return null;
  }

  private static @Nullable Fetched throughJoin(LogicalPlan.Join join, FileMetadataColumn fact) {
    boolean leftOnly =
        join.type() == LogicalPlan.Join.Type.SEMI || join.type() == LogicalPlan.Join.Type.ANTI;
    Fetched left = fetch(join.left(), fact);
    Fetched right = leftOnly ? null : fetch(join.right(), fact);
    if (left != null && right != null) {
      throw QueryErrors.severalFileSources(fact.function());
    }
    Fetched side = left != null ? left : right;
    if (side == null) {
      return null;
    }
    LogicalPlan first = left != null ? last(left, join.left()) : join.left();
    LogicalPlan second = right != null ? last(right, join.right()) : join.right();
    Attribute padded = side.column().withNullable(true);
    List<Attribute> output = new ArrayList<>(join.output());
    output.add(left != null ? join.left().output().size() : output.size(), padded);
    PlanBuilder builder =
        new PlanBuilder(
            new LogicalPlan.Join(
                first, second, join.type(), join.condition(), join.correlated(), output));
    Attribute column =
        builder.add(fact.function(), new Coalesce(List.of(padded, fact.withoutFile())));
    return new Fetched(builder.project(with(join.output(), column)), column);
  }

  private static @Nullable Fetched throughUnion(
      LogicalPlan.SetOperation union, FileMetadataColumn fact) {
    List<LogicalPlan> inputs = new ArrayList<>();
    boolean any = false;
    for (LogicalPlan input : union.inputs()) {
      Fetched fetched = fetch(input, fact);
      any |= fetched != null;
      if (fetched == null) {
        PlanBuilder builder = new PlanBuilder(input);
        builder.add(fact.function(), fact.withoutFile());
        inputs.add(builder.plan());
      } else {
        inputs.add(last(fetched, input));
      }
    }
    Attribute column = Attribute.fresh(fact.function(), fact);
    return any
        ? new Fetched(
            new LogicalPlan.SetOperation(
                union.operator(), true, inputs, with(union.output(), column)),
            column)
        : null;
  }

  /** The columns of the original plan in their order, then the new one. */
  private static LogicalPlan last(Fetched fetched, LogicalPlan original) {
    return LogicalPlan.Project.keeping(fetched.plan(), with(original.output(), fetched.column()));
  }

  private static List<Attribute> with(List<Attribute> columns, Attribute last) {
    return Lists.concat(columns, List.of(last));
  }
}
