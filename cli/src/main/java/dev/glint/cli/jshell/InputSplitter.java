package dev.glint.cli.jshell;

import dev.glint.parser.SqlParser;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.SourceCodeAnalysis;

/** Cuts what was typed, pasted or loaded into commands, SQL and Java. Each entry is whole lines. */
final class InputSplitter {
  private static final Pattern SQL_START =
      Pattern.compile(
          "(?is)\\s*(select|with|from|values|table|show|describe|desc|explain|create|drop|alter|insert|update|delete|merge|truncate|cache|uncache|clear|refresh|analyze|use|set|reset|declare|execute|begin)(?:\\s+(?![=.\\s]).*)?");

  /** A line of Java that goes on from the one before, however complete that looked. */
  private static final Pattern CONTINUATION =
      Pattern.compile("\\s*(\\.\\s*\\p{Alpha}|[+-] |[?:] |&&|\\|\\||(else|catch|finally)\\b)");

  private static final Pattern COMMAND =
      Pattern.compile("\\s*([:/]\\p{Alpha}.*|(exit|quit)\\s*;?\\s*)");

  enum Language {
    COMMAND,
    SQL,
    JAVA
  }

  /**
   * @param line the number of its first line, from 1
   */
  record Entry(Language language, String text, int line, boolean complete) {}

  interface Handler<E extends Exception> {
    void accept(Entry entry) throws E;
  }

  private final Supplier<JavaEvaluator> java;

  InputSplitter(Supplier<JavaEvaluator> java) {
    this.java = java;
  }

  /**
   * Hands on each entry before it cuts the next, since an entry may declare a variable that is
   * spelt like a keyword.
   */
  <E extends Exception> void split(String input, Handler<E> handler) throws E {
    List<String> lines = List.of(input.split("\\R", -1));
    for (int next = 0; next < lines.size(); ) {
      int first = next++;
      String text = lines.get(first);
      if (text.isBlank()) {
        continue;
      }
      Language language = language(text);
      while (next < lines.size()
          && (continues(language, lines, next) || !isComplete(language, text))) {
        text += "\n" + lines.get(next++);
      }
      handler.accept(
          new Entry(language, text, first + 1, next < lines.size() || isComplete(language, text)));
    }
  }

  /**
   * SQL starts with a keyword that is all in one case, which the name of a class such as {@code
   * Set} is not.
   */
  Language language(String text) {
    Matcher sql = SQL_START.matcher(text);
    if (COMMAND.matcher(text).matches()) {
      return Language.COMMAND;
    }
    return sql.matches()
            && (sql.group(1).matches("[A-Z]+")
                || (sql.group(1).matches("[a-z]+") && !java.get().declares(sql.group(1))))
        ? Language.SQL
        : Language.JAVA;
  }

  private static boolean continues(Language language, List<String> lines, int next) {
    return language == Language.JAVA
        && lines.stream()
            .skip(next)
            .filter(line -> !line.strip().startsWith("//"))
            .findFirst()
            .filter(line -> CONTINUATION.matcher(line).lookingAt())
            .isPresent();
  }

  private boolean isComplete(Language language, String text) {
    return switch (language) {
      case COMMAND -> true;
      case SQL -> SqlParser.isComplete(text);
      case JAVA -> isCompleteJava(text.strip().startsWith(".") ? "last" + text : text);
    };
  }

  /** Text with a mistake counts as complete, so that the compiler reports it. */
  private boolean isCompleteJava(String text) {
    String rest = text;
    while (true) {
      SourceCodeAnalysis.CompletionInfo first = java.get().analysis().analyzeCompletion(rest);
      SourceCodeAnalysis.Completeness state = first.completeness();
      if (state == SourceCodeAnalysis.Completeness.DEFINITELY_INCOMPLETE
          || state == SourceCodeAnalysis.Completeness.CONSIDERED_INCOMPLETE) {
        return false;
      } else if (state == SourceCodeAnalysis.Completeness.UNKNOWN
          || state == SourceCodeAnalysis.Completeness.EMPTY
          || first.remaining().isBlank()) {
        return true;
      }
      rest = first.remaining();
    }
  }
}
