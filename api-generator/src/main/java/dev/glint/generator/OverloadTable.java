package dev.glint.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The methods whose parameters do not follow from a function's declaration: the contents of {@code
 * functions.overloads}, which describes its own syntax.
 */
final class OverloadTable {
  private static final Pattern LINE =
      Pattern.compile("(\\w+)(?: = (\\w+))?( \\*)?((?: \\([^()]*\\))*)");
  private static final Pattern OVERLOAD = Pattern.compile("\\(([^()]*)\\)");

  /**
   * The methods of one name.
   *
   * @param function the SQL function that they call
   * @param hasDerived whether the overloads that follow from the declaration are among them
   */
  record Methods(
      String name, String function, boolean hasDerived, List<List<MethodParameter>> overloads) {}

  private final Map<String, Methods> byName = new LinkedHashMap<>();

  OverloadTable(List<String> lines) {
    for (String line : lines) {
      if (!line.isBlank() && !line.startsWith("#")) {
        Methods methods = parse(line);
        if (byName.put(methods.name(), methods) != null) {
          throw new IllegalArgumentException("Two lines give the overloads of " + methods.name());
        }
      }
    }
  }

  Collection<Methods> entries() {
    return byName.values();
  }

  private static Methods parse(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      throw new IllegalArgumentException("Cannot read the overloads in: " + line);
    }
    List<List<MethodParameter>> overloads = new ArrayList<>();
    for (Matcher overload = OVERLOAD.matcher(parts.group(4)); overload.find(); ) {
      overloads.add(
          Arrays.stream(overload.group(1).split(", "))
              .filter(parameter -> !parameter.isEmpty())
              .map(MethodParameter::parse)
              .toList());
    }
    String name = parts.group(1);
    return new Methods(
        name, parts.group(2) == null ? name : parts.group(2), parts.group(3) != null, overloads);
  }
}
