package dev.glint.generator;

/**
 * A parameter of a generated method.
 *
 * @param type a Java type, or {@code name} for a String that names a column
 */
record MethodParameter(String type, String name) {
  /** From {@code type name}, or from {@code name} alone for a Column. */
  static MethodParameter parse(String text) {
    int space = text.lastIndexOf(' ');
    return new MethodParameter(
        space < 0 ? "Column" : text.substring(0, space), text.substring(space + 1));
  }

  boolean namesColumn() {
    return type.equals("name");
  }

  String declaration() {
    return (namesColumn() ? "String" : type) + " " + name;
  }

  /** What the method passes to the function. */
  String argument() {
    if (namesColumn()) {
      return "col(" + name + ")";
    }
    return type.endsWith("...") ? "(Object[]) " + name : name;
  }
}
