package dev.glint.optimizer.rel;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.NamedColumn;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Draws a plan as an indented tree, with names for its columns and the estimated rows of each node.
 */
public final class RelPrinter {
  private static final int MAX_COLUMNS_SHOWN = 25;
  private static final int DEEPEST_INDENT = 60;

  private final Function<Rel, String> note;
  private final List<String> lines = new ArrayList<>();
  private final Map<SharedTable, List<Expression>> shown = new HashMap<>();
  private int computed;

  private RelPrinter(Function<Rel, String> note) {
    this.note = note;
  }

  /** The {@code note} of each node ends its line. */
  public static String print(Rel root, Function<Rel, String> note) {
    RelPrinter printer = new RelPrinter(note);
    printer.print(root, 0);
    return String.join("\n", printer.lines) + "\n";
  }

  /** Returns the names of the node's columns. */
  private List<Expression> print(Rel rel, int depth) {
    int line = lines.size();
    lines.add("");
    List<Expression> inputs = new ArrayList<>();
    for (Rel input : rel.inputs()) {
      inputs.addAll(print(input, depth + 1));
    }
    if (rel instanceof SharedRel use) {
      if (!shown.containsKey(use.table())) {
        shown.put(use.table(), print(use.table().plan(), depth + 1));
      }
      inputs.addAll(requireNonNull(shown.get(use.table())));
    }
    List<String> listed = new ArrayList<>();
    List<Expression> names = name(rel, inputs, listed);
    if (listed.size() > MAX_COLUMNS_SHOWN) {
      listed.subList(MAX_COLUMNS_SHOWN, listed.size()).clear();
      listed.add("...");
    }
    lines.set(
        line,
        "  ".repeat(Math.min(depth, DEEPEST_INDENT))
            + rel.describe(expression -> ColumnReferences.substitute(expression, inputs))
            + (listed.isEmpty() ? "" : " " + listed)
            + note.apply(rel));
    return names;
  }

  private List<Expression> name(Rel rel, List<Expression> inputs, List<String> listed) {
    int passed = rel.has(RelProperty.ALIGNS_INPUTS) ? rel.width() : rel.passedColumns();
    List<Expression> names = new ArrayList<>(inputs.subList(0, passed));
    for (Expression value : rel.shownColumns()) {
      Expression named = ColumnReferences.substitute(value, inputs);
      Expression name = named instanceof NamedColumn ? named : fresh(value.type());
      names.add(name);
      listed.add(name == named ? name.toString() : named + " AS " + name);
    }
    for (int i = names.size(); i < rel.width(); i++) {
      DataType type = rel.types().get(i);
      names.add(
          rel instanceof ScanRel scan
              ? new NamedColumn(scan.source().schema().apply(scan.fields().get(i)).name(), type)
              : fresh(type));
      listed.add(names.get(i).toString());
    }
    return names;
  }

  private NamedColumn fresh(DataType type) {
    return new NamedColumn("_" + ++computed, type);
  }
}
