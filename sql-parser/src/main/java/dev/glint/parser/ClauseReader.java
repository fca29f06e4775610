package dev.glint.parser;

import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** The clauses that the statements about tables share. */
abstract class ClauseReader extends WordReader {
  ClauseReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  /** One item or more, with commas between. */
  final <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (words.take(","));
    return items;
  }

  final <T> List<T> enclosedList(Supplier<T> item) {
    expect("(");
    List<T> items = list(item);
    expect(")");
    return items;
  }

  /** Whether one of some words comes next, which is then passed. */
  final boolean takeAny(String... choices) {
    boolean found = words.sees(0, choices);
    if (found) {
      words.next();
    }
    return found;
  }

  /** The tokens of the parenthesis that opens next. */
  final List<CommonToken> enclosed() {
    if (!words.sees(0, "(")) {
      throw unexpected("expected '('");
    }
    int start = words.position();
    words.skipParentheses();
    return words.since(start);
  }

  final Map<String, String> properties() {
    return run(enclosed()).properties();
  }

  final String propertyKey() {
    return words.seesName(0) ? String.join(".", qualifiedName().parts()) : string();
  }

  /** A PARTITION clause; empty if none comes next. */
  final List<Statement.PartitionValue> partition() {
    if (!words.sees(0, "PARTITION") || !words.sees(1, "(")) {
      return List.of();
    }
    int start = words.position();
    words.next();
    words.skipParentheses();
    return run(words.since(start)).partition();
  }

  final List<Statement.PartitionValue> requiredPartition() {
    List<Statement.PartitionValue> partition = partition();
    if (partition.isEmpty()) {
      throw unexpected("expected PARTITION and its values");
    }
    return partition;
  }

  /** The text of an expression that ends before one of some words, or with its list. */
  final String expressionText(String... stops) {
    String[] ends =
        Stream.concat(Stream.of(",", ")", "::"), Stream.of(stops)).toArray(String[]::new);
    int start = words.position();
    Token first = words.peek(0);
    for (words.skipTo(ends); words.take("::"); words.skipTo(ends)) {
      words.skipTypeName();
    }
    if (words.position() == start) {
      throw unexpected("expected an expression");
    }
    run(words.since(start)).value();
    return source.sql().substring(first.getStartIndex(), words.previous().getStopIndex() + 1);
  }

  final String enclosedExpressionText() {
    expect("(");
    String text = expressionText();
    expect(")");
    return text;
  }

  final long wholeNumber() {
    boolean negative = words.take("-");
    try {
      long number = Long.parseLong((negative ? "-" : "") + words.peek(0).getText());
      words.next();
      return number;
    } catch (NumberFormatException notWhole) {
      throw unexpected("expected a whole number");
    }
  }

  /** What follows CLUSTER BY. */
  final Clustering clusterColumns() {
    return new Clustering(enclosedList(this::name), 0, List.of());
  }

  /** A column, or a function of one, that a table is partitioned by. */
  final PartitionTransform transform() {
    if (!words.sees(1, "(")) {
      return PartitionTransform.of(qualifiedName().parts());
    }
    String function = name();
    expect("(");
    Long width = null;
    if (!words.seesName(0)) {
      width = wholeNumber();
      expect(",");
    }
    List<String> column = qualifiedName().parts();
    if (width == null && words.take(",")) {
      width = wholeNumber();
    }
    expect(")");
    return PartitionTransform.of(function, column, width);
  }
}
