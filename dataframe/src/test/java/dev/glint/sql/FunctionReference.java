package dev.glint.sql;

import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the reference page of the built-in functions from their declarations. */
final class FunctionReference {
  private static final String INTRODUCTION =
      """
      # Built-in functions

      Functions have the names, result types and error conditions of Spark SQL's. Most scalar
      functions give NULL when an argument is NULL, and most aggregates skip NULLs. Parameters in
      brackets may be left out. Every example runs as a test, as `SELECT example`, in ANSI mode and
      in UTC; results are spelled as `show()` prints them.

      A string that a function builds by repeating holds at most 256 MB, and such an array at most
      67,108,864 elements. JSON nests at most 500 deep. [compatibility.md](compatibility.md) lists
      what is missing.

      This page is generated from the declarations in the `functions` module. To rewrite it, run
      `mvn -pl dataframe -am test -Dtest=FunctionReferenceTest -Dsurefire.failIfNoSpecifiedTests=false -Ddocs.rewrite=true`.
      """;

  private FunctionReference() {}

  /** The listed declarations by the title of their section, each section in the order of names. */
  static Map<String, List<Declaration>> sections() {
    Map<String, List<Declaration>> sections = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Family family : BuiltIns.INSTANCE.families()) {
      family.declarations().stream()
          .filter(Declaration::isListed)
          .forEach(
              declaration ->
                  sections
                      .computeIfAbsent(family.title(), title -> new ArrayList<>())
                      .add(declaration));
    }
    sections
        .values()
        .forEach(
            section ->
                section.sort(Comparator.comparing(declaration -> declaration.names().get(0))));
    return sections;
  }

  static String page() {
    Map<String, List<Declaration>> sections = sections();
    StringBuilder page = new StringBuilder(INTRODUCTION).append('\n');
    for (String title : sections.keySet()) {
      String anchor =
          title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9 -]", "").replace(' ', '-');
      page.append("- [").append(title).append("](#").append(anchor).append(")\n");
    }
    sections.forEach(
        (title, declarations) -> {
          page.append("\n## ")
              .append(title)
              .append("\n\n| Function | Description | Example |\n|---|---|---|\n");
          declarations.forEach(declaration -> page.append(row(declaration)));
        });
    return page.toString();
  }

  private static String row(Declaration declaration) {
    List<String> names = declaration.names();
    String form =
        Character.isLetter(names.get(0).charAt(0)) ? declaration.signature() : names.get(0);
    String aliases =
        names.size() == 1
            ? ""
            : names.stream()
                .skip(1)
                .map(FunctionReference::code)
                .collect(Collectors.joining(", ", "<br>also ", ""));
    String examples =
        declaration.examples().stream()
            .map(example -> code(example.sql()) + " → " + result(example.result()))
            .collect(Collectors.joining("<br>"));
    return Stream.of(code(form) + aliases, declaration.description(), examples)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** A row is its values in order, and a semicolon stands between rows. */
  private static String result(String text) {
    return Stream.of(text.split("\n"))
        .map(
            row ->
                Stream.of(row.split("\t"))
                    .map(FunctionReference::code)
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining("; "));
  }

  private static String code(String text) {
    return text.isEmpty()
        ? "(empty)"
        : text.contains("`") ? "`` " + text + " ``" : "`" + text + "`";
  }
}
