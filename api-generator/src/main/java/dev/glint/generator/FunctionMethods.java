package dev.glint.generator;

import static java.util.stream.Collectors.joining;

import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.generator.OverloadTable.Methods;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The source of the methods of {@code functions} that only call a built-in function by name. */
final class FunctionMethods {
  private final Map<String, Declaration> declarations = new HashMap<>();
  private final Map<String, Methods> methods = new TreeMap<>();

  FunctionMethods(BuiltIns builtIns, OverloadTable table) {
    for (Family family : builtIns.families()) {
      for (Declaration declaration : family.declarations()) {
        for (String name : declaration.names()) {
          declarations.putIfAbsent(name, declaration);
          if (declaration.isListed() && Character.isLetter(name.charAt(0))) {
            methods.put(name, new Methods(name, name, true, List.of()));
          }
        }
      }
    }
    table.entries().forEach(entry -> methods.put(entry.name(), entry));
  }

  String source() {
    List<String> sources = new ArrayList<>();
    for (Methods group : methods.values()) {
      Declaration declaration = declarations.get(group.function());
      if (declaration == null) {
        throw new IllegalArgumentException("No function is declared as " + group.function());
      }
      if (group.hasDerived()) {
        derived(declaration).forEach(overload -> sources.add(method(group, declaration, overload)));
      }
      group.overloads().forEach(overload -> sources.add(method(group, declaration, overload)));
    }
    return String.join("\n", sources);
  }

  /** One overload of Columns for each number of arguments, or one for any number. */
  private static List<List<MethodParameter>> derived(Declaration declaration) {
    if (declaration.maxArguments() == Declaration.ANY) {
      return List.of(List.of(new MethodParameter("Column...", "values")));
    }
    List<MethodParameter> all =
        IntStream.range(0, declaration.maxArguments())
            .mapToObj(i -> new MethodParameter("Column", declaration.parameterName(i)))
            .toList();
    return IntStream.rangeClosed(declaration.minArguments(), all.size())
        .mapToObj(count -> all.subList(0, count))
        .toList();
  }

  private static String method(
      Methods group, Declaration declaration, List<MethodParameter> parameters) {
    long names = parameters.stream().filter(MethodParameter::namesColumn).count();
    String note = names == 1 ? " Takes a column by its name." : " Takes columns by their names.";
    return """
        /** %s */
        public static Column %s(%s) {
          return call("%s"%s);
        }
        """
        .formatted(
            javadoc(declaration.description()) + (names == 0 ? "" : note),
            group.name(),
            parameters.stream().map(MethodParameter::declaration).collect(joining(", ")),
            group.function(),
            parameters.stream().map(parameter -> ", " + parameter.argument()).collect(joining()));
  }

  /** Descriptions are Markdown, of which they use only code spans. */
  private static String javadoc(String description) {
    return description.replaceAll("`([^`]*)`", "{@code $1}");
  }
}
