package dev.glint.functions.string;

import dev.glint.functions.string.RegexNode.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the common part of Java's regular expressions for a {@link ByteMatcher}: text, classes,
 * anchors, groups, alternatives, any quantifier on one character and {@code ?} on a group, under
 * leading flags {@code i} and {@code s}. It is given only patterns that Java accepts.
 */
final class RegexCompiler {
  private static final int LONGEST_PATTERN = 1000;
  private static final int DECLINED = -1;
  static final String LINE_BREAKS = "\n\r\u0085\u2028\u2029";

  /** A compiled pattern. */
  record Program(RegexNode first, int groupCount, boolean hasWordBoundary) {}

  /** A part of the pattern, which makes its steps given those that follow it. */
  private interface Part {
    RegexNode before(RegexNode next);
  }

  private final String pattern;
  private int at;
  private int groups;
  private boolean ignoresCase;
  private boolean dotTakesAll;
  private boolean hasWordBoundary;
  private boolean declined;

  private RegexCompiler(String pattern) {
    this.pattern = pattern;
  }

  /** Null if the pattern needs more. */
  static @Nullable Program compile(String pattern) {
    if (pattern.length() > LONGEST_PATTERN) {
      return null;
    }
    RegexCompiler compiler = new RegexCompiler(pattern);
    compiler.readFlags();
    Part whole = compiler.alternatives();
    return compiler.declined
        ? null
        : new Program(whole.before(new RegexNode()), compiler.groups, compiler.hasWordBoundary);
  }

  private void readFlags() {
    for (String flags : List.of("i", "s", "is", "si")) {
      if (take("(?" + flags + ")")) {
        ignoresCase |= flags.contains("i");
        dotTakesAll |= flags.contains("s");
      }
    }
  }

  private Part alternatives() {
    Part first = sequence();
    if (!take("|")) {
      return first;
    }
    Part others = alternatives();
    return next -> RegexNode.choice(first.before(next), others.before(next));
  }

  private Part sequence() {
    List<Part> parts = new ArrayList<>();
    while (at < pattern.length() && !sees("|)")) {
      parts.add(part());
    }
    return next -> {
      RegexNode node = next;
      for (int i = parts.size() - 1; i >= 0; i--) {
        node = parts.get(i).before(node);
      }
      return node;
    };
  }

  private Part part() {
    Op anchor =
        take("^") || take("\\A")
            ? Op.START
            : take("$") || take("\\Z")
                ? Op.LAST_LINE_END
                : take("\\z") ? Op.END : take("\\b") ? Op.WORD_BOUNDARY : null;
    if (anchor != null) {
      hasWordBoundary |= anchor == Op.WORD_BOUNDARY;
      return next -> new RegexNode(anchor, next);
    }
    if (take("(")) {
      return group();
    }
    String text = plainText();
    return text.isEmpty() ? quantified(characterSet()) : next -> RegexNode.text(text, next);
  }

  private Part group() {
    int number = take("?:") ? 0 : ++groups;
    Part body = alternatives();
    take(")");
    Part group =
        number == 0
            ? body
            : next -> RegexNode.save(2 * number, body.before(RegexNode.save(2 * number + 1, next)));
    if (take("??")) {
      return next -> RegexNode.choice(next, group.before(next));
    }
    return take("?") ? next -> RegexNode.choice(group.before(next), next) : group;
  }

  /** Takes the characters that stand for only themselves, once. */
  private String plainText() {
    StringBuilder text = new StringBuilder();
    while (at < pattern.length() && !sees("|()[^$.?*+{")) {
      int before = at;
      int character = character();
      if (character == DECLINED || sees("?*+{") || (ignoresCase && isAsciiLetter(character))) {
        at = before;
        break;
      }
      text.append((char) character);
    }
    return text.toString();
  }

  private CharacterSet characterSet() {
    BitSet listed = new BitSet();
    boolean negated = true;
    if (take(".")) {
      (dotTakesAll ? "" : LINE_BREAKS).chars().forEach(listed::set);
    } else if (take("\\D") || take("\\S") || take("\\W")) {
      addShorthand(pattern.charAt(at - 1) | 0x20, listed);
    } else if (take("[")) {
      negated = take("^");
      do {
        declineIf(sees("[]") || pattern.startsWith("&&", at));
        addMember(true, listed);
      } while (!declined && !take("]"));
    } else {
      // A quantifier here has nothing before it that this class can repeat.
      declineIf(sees("?*+{"));
      negated = false;
      addMember(false, listed);
    }
    for (int letter = 'a'; ignoresCase && letter <= 'z'; letter++) {
      if (listed.get(letter) || listed.get(letter ^ 0x20)) {
        listed.set(letter);
        listed.set(letter ^ 0x20);
      }
    }
    return new CharacterSet(listed, negated);
  }

  private void addMember(boolean inClass, BitSet listed) {
    if (take("\\d") || take("\\s") || take("\\w")) {
      addShorthand(pattern.charAt(at - 1), listed);
      return;
    }
    int low = character();
    int high = low;
    if (inClass && !pattern.startsWith("-]", at) && take("-")) {
      high = sees("[") ? DECLINED : character();
    }
    declineIf(
        low == DECLINED
            || high < low
            || (low < Character.MIN_SURROGATE && high > Character.MAX_SURROGATE));
    if (!declined) {
      listed.set(low, high + 1);
    }
  }

  private static void addShorthand(int letter, BitSet listed) {
    String ranges = letter == 'd' ? "09" : letter == 's' ? "\t\r  " : "09AZ__az";
    for (int i = 0; i < ranges.length(); i += 2) {
      listed.set(ranges.charAt(i), ranges.charAt(i + 1) + 1);
    }
  }

  /** Takes a character of the basic plane, which may be escaped. */
  private int character() {
    boolean escaped = take("\\");
    if (at == pattern.length() || Character.isSurrogate(pattern.charAt(at))) {
      return DECLINED;
    }
    char character = pattern.charAt(at++);
    if (!escaped || !Character.isLetterOrDigit(character)) {
      return character;
    }
    int control = "tnrf".indexOf(character);
    return control < 0 ? DECLINED : "\t\n\r\f".charAt(control);
  }

  private Part quantified(CharacterSet set) {
    if (!sees("?*+{")) {
      return next -> RegexNode.run(Op.POSSESSIVE, set, 1, 1, next);
    }
    char sign = pattern.charAt(at++);
    int min = sign == '{' ? number() : sign == '+' ? 1 : 0;
    int max =
        sign == '?'
            ? 1
            : sign != '{' || pattern.startsWith(",}", at)
                ? RegexNode.UNBOUNDED
                : take(",") ? number() : min;
    at = sign == '{' ? pattern.indexOf('}', at) + 1 : at;
    Op op = take("?") ? Op.LAZY : take("+") ? Op.POSSESSIVE : Op.GREEDY;
    return next -> RegexNode.run(op, set, min, max, next);
  }

  private int number() {
    int value = 0;
    while (sees("0123456789")) {
      value = 10 * value + pattern.charAt(at++) - '0';
    }
    return value;
  }

  private static boolean isAsciiLetter(int character) {
    return character < 0x80 && Character.isLetter(character);
  }

  private boolean sees(String anyOf) {
    return at < pattern.length() && anyOf.indexOf(pattern.charAt(at)) >= 0;
  }

  private boolean take(String text) {
    boolean present = pattern.startsWith(text, at);
    at += present ? text.length() : 0;
    return present;
  }

  /** Skips the rest of the pattern, so that every loop ends. */
  private void declineIf(boolean unsupported) {
    declined |= unsupported;
    at = declined ? pattern.length() : at;
  }
}
