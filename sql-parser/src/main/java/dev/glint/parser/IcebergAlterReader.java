package dev.glint.parser;

import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads Iceberg's forms of ALTER TABLE, as calls that its plug-in carries out. */
final class IcebergAlterReader extends ClauseReader {
  private static final String[] REFS = {"BRANCH", "TAG"};

  private final List<Expr> arguments = new ArrayList<>();

  IcebergAlterReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  /** What follows the table's name; null if it is none of these forms. */
  @Nullable Statement statement(QualifiedName table) {
    String verb;
    if (words.sees(0, "ADD", "DROP", "REPLACE")
        && words.sees(1, "PARTITION")
        && words.sees(2, "FIELD")) {
      verb = partitionField();
    } else if (words.sees(0, "DROP") && words.sees(1, REFS)) {
      verb = word() + " " + word();
      add("ifExists", words.take("IF", "EXISTS"));
      add("name", name());
    } else if (words.sees(0, "CREATE", "REPLACE")
        && words.sees(words.sees(1, "OR") ? 3 : 1, REFS)) {
      verb = ref();
    } else if (words.take("WRITE", "UNORDERED")) {
      verb = "WRITE ORDERED BY";
    } else if (words.take("WRITE", "ORDERED", "BY")) {
      verb = order();
    } else {
      return null;
    }
    return new Statement.Call("ALTER TABLE " + verb, table, arguments);
  }

  private String partitionField() {
    String action = word();
    expect("PARTITION", "FIELD");
    if (!action.equals("ADD")) {
      addTransform("old");
    }
    if (action.equals("REPLACE")) {
      expect("WITH");
    }
    if (!action.equals("DROP")) {
      addTransform("new");
      if (words.take("AS")) {
        add("name", name());
      }
    }
    return action + " PARTITION FIELD";
  }

  private String ref() {
    add("create", words.take("CREATE"));
    add("replace", words.take("REPLACE") || words.take("OR", "REPLACE"));
    String kind = word();
    add("ifNotExists", words.take("IF", "NOT", "EXISTS"));
    add("name", name());
    if (words.take("AS", "OF", "VERSION")) {
      add("snapshot", wholeNumber());
    }
    if (words.take("RETAIN")) {
      add("retain", millis());
    }
    if (kind.equals("BRANCH") && words.take("WITH", "SNAPSHOT", "RETENTION")) {
      if (words.sees(1, "SNAPSHOTS")) {
        add("snapshots", wholeNumber());
        words.next();
      }
      if (!words.seesEnd(0)) {
        add("snapshotAge", millis());
      }
    }
    return "CREATE " + kind;
  }

  private String order() {
    boolean enclosed = words.take("(");
    do {
      addTransform("key");
      boolean descending = !words.take("ASC") && words.take("DESC");
      add("descending", descending);
      add(
          "nullsFirst",
          words.take("NULLS", "FIRST") || (!words.take("NULLS", "LAST") && !descending));
    } while (words.take(","));
    if (enclosed) {
      expect(")");
    }
    return "WRITE ORDERED BY";
  }

  private long millis() {
    long count = wholeNumber();
    if (!words.sees(0, "DAYS", "HOURS", "MINUTES")) {
      throw unexpected("expected DAYS, HOURS or MINUTES");
    }
    return TimeUnit.valueOf(word()).toMillis(count);
  }

  private String word() {
    return words.next().getText().toUpperCase(Locale.ROOT);
  }

  /** As a call of the function with the column and the width. */
  private void addTransform(String name) {
    PartitionTransform field = transform();
    Expr call =
        Expr.Call.of(
            field.function(), new Expr.Name(field.column(), null), Expr.Literal.of(field.width()));
    arguments.add(new Expr.NamedArgument(name, call, null));
  }

  private void add(String name, Object value) {
    Expr literal =
        value instanceof Boolean flag
            ? Expr.Literal.of(flag)
            : value instanceof Long number
                ? Expr.Literal.of(number)
                : Expr.Literal.of((String) value);
    arguments.add(new Expr.NamedArgument(name, literal, null));
  }
}
