package dev.glint.parser;

import dev.glint.error.AlterErrors;
import dev.glint.error.ParseErrors;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.ColumnDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads the definitions of a table's columns and constraints, and collects their rules. */
final class TableElementReader extends ClauseReader {
  private static final String[] AFTER_TYPE = {
    ",",
    ")",
    "NOT",
    "DEFAULT",
    "COMMENT",
    "GENERATED",
    "CONSTRAINT",
    "CHECK",
    "PRIMARY",
    "UNIQUE",
    "REFERENCES",
    "FIRST",
    "AFTER"
  };

  final List<Constraint> constraints = new ArrayList<>();
  final Map<String, String> generated = new LinkedHashMap<>();
  final Map<String, Identity> identities = new LinkedHashMap<>();

  TableElementReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  /** The columns of a list in parentheses, which may also hold constraints. */
  List<ColumnDefinition> elements() {
    List<ColumnDefinition> columns = new ArrayList<>();
    expect("(");
    do {
      if (beginsConstraint()) {
        constraints.add(constraint(null));
      } else {
        columns.add(column(name()));
      }
    } while (words.take(","));
    expect(")");
    return columns;
  }

  /** Whether a table's constraint comes next, and not a column with such a word as its name. */
  boolean beginsConstraint() {
    return (words.sees(0, "CONSTRAINT") && words.sees(2, "CHECK", "PRIMARY", "UNIQUE", "FOREIGN"))
        || (words.sees(0, "CHECK", "UNIQUE") && words.sees(1, "("))
        || (words.sees(0, "PRIMARY", "FOREIGN") && words.sees(1, "KEY"));
  }

  DataType type() {
    if (!words.seesName(0)) {
      throw source.syntaxError(words.previous(), "this column needs a type");
    }
    int start = words.position();
    words.skipTypeName();
    words.skipTo(AFTER_TYPE);
    return (DataType) run(words.since(start)).tree(ParseRun.Goal.TYPE);
  }

  String defaultText() {
    return expressionText(AFTER_TYPE);
  }

  /** What follows a column's name. */
  ColumnDefinition column(String name) {
    DataType type = type();
    boolean nullable = true;
    String defaultSql = null;
    String comment = null;
    Set<String> seen = new HashSet<>();
    while (true) {
      Token option = words.peek(0);
      if (words.take("NOT", "NULL")) {
        nullable = false;
      } else if (words.take("DEFAULT")) {
        defaultSql = defaultText();
      } else if (words.take("COMMENT")) {
        comment = string();
      } else if (words.take("GENERATED")) {
        generation(name, type);
      } else if (words.sees(0, "CONSTRAINT", "CHECK", "PRIMARY", "UNIQUE", "REFERENCES")) {
        constraints.add(constraint(name));
        continue;
      } else {
        return new ColumnDefinition(name, type, nullable, defaultSql, comment);
      }
      if (!seen.add(option.getText().toUpperCase(Locale.ROOT))) {
        throw ParseErrors.duplicateClause(option.getText()).at(source.origin(option));
      }
    }
  }

  private void generation(String column, DataType type) {
    boolean always = !words.take("BY", "DEFAULT");
    if (always) {
      expect("ALWAYS");
    }
    expect("AS");
    if (always && words.sees(0, "(")) {
      generated.put(column, enclosedExpressionText());
      return;
    }

    expect("IDENTITY");
    Long start = null;
    Long step = null;
    boolean enclosed = words.take("(");
    while (enclosed && !words.take(")")) {
      if (start == null && words.take("START", "WITH")) {
        start = wholeNumber();
      } else if (step == null && words.take("INCREMENT", "BY")) {
        step = wholeNumber();
      } else {
        throw unexpected("expected START WITH or INCREMENT BY, once each");
      }
    }
    if (!type.equals(DataTypes.LongType) && !type.equals(DataTypes.IntegerType)) {
      throw here(AlterErrors.identityType(column));
    } else if (step != null && step == 0) {
      throw here(AlterErrors.identityStep());
    }
    long first = start == null ? 1 : start;
    identities.put(column, new Identity(first, step == null ? 1 : step, always, first));
  }

  /** A constraint of one column or, if that is null, of the table. */
  Constraint constraint(@Nullable String column) {
    String name = words.take("CONSTRAINT") ? name() : "";
    if (words.take("CHECK")) {
      String condition = enclosedExpressionText();
      boolean rely = characteristics(Constraint.Form.CHECK);
      return new Constraint(
          name, Constraint.Form.CHECK, condition, List.of(), null, List.of(), rely);
    }

    Constraint.Form form = Constraint.Form.FOREIGN_KEY;
    if (words.take("PRIMARY", "KEY")) {
      form = Constraint.Form.PRIMARY_KEY;
    } else if (words.take("UNIQUE")) {
      form = Constraint.Form.UNIQUE;
    } else if (column == null) {
      expect("FOREIGN", "KEY");
    }
    List<String> columns = column == null ? enclosedList(this::name) : List.of(column);
    String table = null;
    List<String> referenced = List.of();
    if (form == Constraint.Form.FOREIGN_KEY) {
      expect("REFERENCES");
      table =
          qualifiedName().parts().stream()
              .map(part -> part.matches("\\w+") ? part : "`" + part.replace("`", "``") + "`")
              .collect(Collectors.joining("."));
      referenced = words.sees(0, "(") ? enclosedList(this::name) : List.of();
    }
    return new Constraint(name, form, null, columns, table, referenced, characteristics(form));
  }

  /** Passes ENFORCED, RELY and their opposites, and says whether RELY is among them. */
  private boolean characteristics(Constraint.Form form) {
    boolean rely = false;
    while (true) {
      boolean negated = words.take("NOT", "ENFORCED");
      if (negated || words.take("ENFORCED")) {
        if (negated == (form == Constraint.Form.CHECK)) {
          throw here(
              AlterErrors.characteristic(
                  negated ? "NOT ENFORCED" : "ENFORCED", form.name().replace('_', ' ')));
        }
      } else if (words.take("RELY")) {
        rely = true;
      } else if (!words.take("NORELY")) {
        return rely;
      }
    }
  }
}
