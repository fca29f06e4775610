package dev.glint.parser;

import dev.glint.syntax.AsOf;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads CALL, and the statements that look after a table of a table format. */
final class CallReader extends ClauseReader {
  private final List<Expr> arguments = new ArrayList<>();

  CallReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  Statement statement() {
    String verb = words.next().getText().toUpperCase(Locale.ROOT);
    QualifiedName target =
        switch (verb) {
          case "CALL" -> call();
          case "OPTIMIZE" -> optimize();
          case "VACUUM" -> vacuum();
          case "RESTORE" -> restore();
          default -> {
            verb = "DESCRIBE " + words.next().getText().toUpperCase(Locale.ROOT);
            QualifiedName table = table();
            if (verb.endsWith("HISTORY") && words.take("LIMIT")) {
              add("limit", value());
            }
            yield table;
          }
        };
    return new Statement.Call(verb, target, arguments);
  }

  private QualifiedName call() {
    QualifiedName procedure = qualifiedName();
    expect("(");
    if (!words.sees(0, ")")) {
      do {
        if (words.sees(1, "=>")) {
          String name = name();
          words.next();
          add(name, value(",", ")"));
        } else {
          arguments.add(value(",", ")"));
        }
      } while (words.take(","));
    }
    expect(")");
    return procedure;
  }

  private QualifiedName optimize() {
    QualifiedName table = table();
    flag("FULL");
    if (words.take("WHERE")) {
      add("where", value("ZORDER"));
    }
    if (words.take("ZORDER", "BY")) {
      boolean enclosed = words.take("(");
      qualifiedNames()
          .forEach(column -> add("zorder", new Expr.Name(column.parts(), column.origin())));
      if (enclosed) {
        expect(")");
      }
    }
    return table;
  }

  private QualifiedName vacuum() {
    QualifiedName table = table();
    while (true) {
      if (words.take("RETAIN")) {
        add("hours", value("HOURS"));
        expect("HOURS");
      } else if (words.take("DRY", "RUN")) {
        add("dry", Expr.Literal.of(true));
      } else if (!flag("LITE") && !flag("FULL")) {
        return table;
      }
    }
  }

  private QualifiedName restore() {
    words.take("TABLE");
    QualifiedName table = table();
    words.take("TO");
    boolean timestamp = words.sees(0, "TIMESTAMP", "SYSTEM_TIME");
    if (!takeAny("TIMESTAMP", "SYSTEM_TIME", "VERSION", "SYSTEM_VERSION")) {
      throw unexpected("expected VERSION AS OF or TIMESTAMP AS OF");
    }
    expect("AS", "OF");
    add(timestamp ? AsOf.TIMESTAMP : AsOf.VERSION, value());
    return table;
  }

  /** A path in quotes is that of a Delta table, since these statements are Delta Lake's. */
  private QualifiedName table() {
    if (words.seesName(0)) {
      return qualifiedName();
    }
    String path = string();
    return new QualifiedName(
        List.of("delta", path.contains("/") ? path : "./" + path), source.origin(words.previous()));
  }

  private boolean flag(String word) {
    boolean stated = words.take(word);
    if (stated) {
      add(word.toLowerCase(Locale.ROOT), Expr.Literal.of(true));
    }
    return stated;
  }

  private Expr value(String... ends) {
    return run(words.upTo(ends)).value();
  }

  private void add(String name, Expr value) {
    arguments.add(new Expr.NamedArgument(name, value, value.origin()));
  }
}
