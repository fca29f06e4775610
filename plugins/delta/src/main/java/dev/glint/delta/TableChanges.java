package dev.glint.delta;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.AnalyzerCatalog;
import dev.glint.analyzer.UserTableFunction;
import dev.glint.error.CallErrors;
import dev.glint.error.DeltaErrors;
import dev.glint.execution.expression.CallSite;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.type.ValueText;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.TimestampType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.types.JavaTimes;
import dev.glint.types.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code table_changes(table, start [, end])}, where a bound is a version or a timestamp. */
record TableChanges(String name) implements UserTableFunction {
  @Override
  public Relation expand(List<Expr> arguments, CallSite site) {
    if (arguments.size() < 2 || arguments.size() > 3) {
      throw CallErrors.wrongArgumentCount(name, 2, 3, arguments.size());
    }
    Analyzer constants = new Analyzer(site.semantics(), AnalyzerCatalog.EMPTY);
    Map<String, String> options = new HashMap<>(Map.of("readChangeFeed", "true"));
    for (int i = 1; i < arguments.size(); i++) {
      Literal bound = constants.constant(arguments.get(i));
      boolean isVersion = Kind.of(bound.type()).family() == Kind.Family.INTEGRAL;
      String text =
          bound.value() instanceof Long micros && bound.type() instanceof TimestampType
              ? JavaTimes.instant(micros).toString()
              : text(bound, site);
      options.put((i == 1 ? "starting" : "ending") + (isVersion ? "Version" : "Timestamp"), text);
    }
    String table = text(constants.constant(arguments.get(0)), site);
    List<String> parts =
        name.endsWith("path")
            ? List.of("delta", table)
            : new SqlParser(site.semantics()).multipartName(table);
    return new Relation.Table(new QualifiedName(parts, null), options);
  }

  private static String text(Literal argument, CallSite site) {
    if (argument.value() == null) {
      throw DeltaErrors.invalidChangeRange("takes no NULL");
    }
    return ValueText.cast(argument.value(), argument.type(), site.semantics());
  }
}
