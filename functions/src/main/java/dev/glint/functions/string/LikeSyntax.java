package dev.glint.functions.string;

import dev.glint.execution.scan.PatternMatch;

/** The patterns of {@code LIKE} with one escape character. */
record LikeSyntax(int escape) implements PatternMatch {
  @Override
  public String prefix(String pattern) {
    // A bad escape is an error, which skipping rows would hide.
    if (pattern.indexOf(escape) >= 0) {
      return "";
    }
    int length = 0;
    while (length < pattern.length() && "%_".indexOf(pattern.charAt(length)) < 0) {
      length++;
    }
    return pattern.substring(0, length);
  }
}
