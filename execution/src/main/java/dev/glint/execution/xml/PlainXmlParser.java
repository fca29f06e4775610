package dev.glint.execution.xml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of {@link XmlParser}, for well-formed XML 1.0 with names in ASCII, and without a
 * DTD or processing instructions. It gives up on anything else, errors included.
 */
final class PlainXmlParser {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "<\\?xml version=([\"'])1\\.0\\1(?: encoding=([\"'])(?i:UTF-8)\\2)?(?: standalone=([\"'])(?:yes|no)\\3)? ?\\?>");
  private static final String CDATA = "<![CDATA[";
  private static final List<String> ENTITIES = List.of("&amp;", "&lt;", "&gt;", "&quot;", "&apos;");
  private static final String ENTITY_VALUES = "&<>\"'";

  /** A copy of the longest document so far is kept. */
  private static final int MAX_CHARACTERS = 1 << 20;

  private static final int MAX_NAME = 200;
  private static final int MAX_ATTRIBUTES = 100;
  private static final int MAX_INDENT = 64;
  private static final int CACHED_NAMES = 512;

  /** A name as it is written, and as the field of an element and of an attribute. */
  private record Name(char[] written, String element, String attribute) {}

  private final XmlOptions options;
  private final boolean keepsAttributes;
  private final boolean keepsPrefixes;
  private final @Nullable Name[] names = new Name[CACHED_NAMES];

  /** By their length, the runs that are a line break and spaces. */
  private final @Nullable XmlNode[] indents = new XmlNode[MAX_INDENT];

  /** The document and a NUL, which ends every loop. Text is unescaped where it lies. */
  private char[] chars = {};

  private String document = "";
  private int at;

  /** The end of the unescaped text, which never overtakes {@link #at}. */
  private int textEnd;

  private int nodes;

  PlainXmlParser(XmlOptions options, boolean keepsAttributes, boolean keepsPrefixes) {
    this.options = options;
    this.keepsAttributes = keepsAttributes;
    this.keepsPrefixes = keepsPrefixes;
  }

  /** The root, or null if the document is not plain. */
  @Nullable XmlNode parse(String text) {
    if (text.length() > MAX_CHARACTERS) {
      return null;
    }
    document = text;
    if (chars.length <= text.length()) {
      chars = new char[text.length() + text.length() / 4 + 1];
    }
    text.getChars(0, text.length(), chars, 0);
    chars[text.length()] = 0;
    nodes = 0;
    at = 0;
    if (text.startsWith("<?")) {
      Matcher declaration = DECLARATION.matcher(text);
      at = declaration.lookingAt() ? declaration.end() : 0;
    }
    skipSpace();
    return chars[at] == '<' ? element(1) : null;
  }

  /** Whether only space follows the root that was read last. */
  boolean endsAfterRoot() {
    skipSpace();
    return at == document.length();
  }

  private @Nullable XmlNode element(int level) {
    at++;
    Name name = name();
    if (name == null || level > XmlLimits.MAX_LEVELS) {
      return null;
    }
    List<XmlNode> members = new ArrayList<>(level == 1 ? 32 : 1);
    if ((chars[at] != '>' && !readAttributes(members)) || ++nodes > XmlLimits.MAX_NODES) {
      return null;
    }
    boolean sound =
        skip('/') ? skip('>') : skip('>') && readContent(members, level) && skipEndTag(name);
    return sound ? new XmlNode(XmlNode.Role.ELEMENT, name.element, "", members) : null;
  }

  private boolean readAttributes(List<XmlNode> members) {
    List<String> seen = new ArrayList<>();
    while (skipSpace() && chars[at] != '/' && chars[at] != '>') {
      Name name = name();
      skipSpace();
      if (name == null
          || seen.contains(name.attribute)
          || seen.size() == MAX_ATTRIBUTES
          || !skip('=')) {
        return false;
      }
      seen.add(name.attribute);
      skipSpace();
      String value = attributeValue();
      if (value == null) {
        return false;
      } else if (keepsAttributes) {
        members.add(new XmlNode(XmlNode.Role.ATTRIBUTE, name.attribute, value, List.of()));
      }
    }
    nodes += seen.size();
    return true;
  }

  private @Nullable String attributeValue() {
    char quote = chars[at];
    if (!skip('"') && !skip('\'')) {
      return null;
    }
    int start = at;
    textEnd = at;
    while (!skip(quote)) {
      char next = chars[at];
      if (next < ' ' || next == '<' || !(next == '&' ? copyReference() : copyCharacter())) {
        return null;
      }
    }
    return new String(chars, start, textEnd - start);
  }

  /** Reads up to the end tag. */
  private boolean readContent(List<XmlNode> members, int level) {
    while (true) {
      int start = at;
      if (!readText()) {
        return false;
      } else if (textEnd > start) {
        members.add(text(start));
      }
      if (chars[at + 1] == '/') {
        return true;
      }
      XmlNode child = element(level + 1);
      if (child == null) {
        return false;
      }
      members.add(child);
    }
  }

  /** Reads up to the next tag. */
  private boolean readText() {
    char[] source = chars;
    int end = at;
    for (char next = source[end];
        next < Character.MIN_SURROGATE
            && (next >= ' ' || next == '\n')
            && next != '<'
            && next != '&'
            && next != ']'; ) {
      next = source[++end];
    }
    at = end;
    textEnd = end;
    while (source[at] != '<' || source[at + 1] == '!') {
      boolean sound =
          switch (source[at]) {
            case '<' -> document.startsWith(CDATA, at) ? copyBetween(CDATA, "]]>") : skipComment();
            case '&' -> copyReference();
            case ']' -> !document.startsWith("]]>", at) && copyCharacter();
            default -> copyCharacter();
          };
      if (!sound) {
        return false;
      }
    }
    return true;
  }

  private XmlNode text(int start) {
    int length = textEnd - start;
    boolean isIndent = length < MAX_INDENT && chars[start] == '\n';
    for (int i = start + 1; isIndent && i < textEnd; i++) {
      isIndent = chars[i] == ' ';
    }
    XmlNode node = isIndent ? indents[length] : null;
    if (node == null) {
      node =
          new XmlNode(
              XmlNode.Role.TEXT, options.valueTag(), new String(chars, start, length), List.of());
      if (isIndent) {
        indents[length] = node;
      }
    }
    return node;
  }

  private boolean skipComment() {
    int kept = textEnd;
    boolean sound = document.startsWith("<!--", at) && copyBetween("<!--", "--") && skip('>');
    textEnd = kept;
    return sound;
  }

  private boolean copyBetween(String opening, String closing) {
    at += opening.length();
    int end = document.indexOf(closing, at);
    while (at < end) {
      if (!copyCharacter()) {
        return false;
      }
    }
    at += end < 0 ? 0 : closing.length();
    return end >= 0;
  }

  /** Any line break becomes a line feed. */
  private boolean copyCharacter() {
    char next = chars[at];
    if (next == '\r') {
      at += chars[at + 1] == '\n' ? 2 : 1;
      chars[textEnd++] = '\n';
      return true;
    }
    return put(Character.codePointAt(chars, at), at + (Character.isHighSurrogate(next) ? 2 : 1));
  }

  private boolean copyReference() {
    if (chars[at + 1] != '#') {
      for (int i = 0; i < ENTITIES.size(); i++) {
        if (document.startsWith(ENTITIES.get(i), at)) {
          return put(ENTITY_VALUES.charAt(i), at + ENTITIES.get(i).length());
        }
      }
      return false;
    }
    int radix = chars[at + 2] == 'x' ? 16 : 10;
    int end = at + (radix == 16 ? 3 : 2);
    int character = 0;
    while (chars[end] < 0x80
        && Character.digit(chars[end], radix) >= 0
        && character <= Character.MAX_CODE_POINT) {
      character = character * radix + Character.digit(chars[end++], radix);
    }
    return chars[end] == ';' && put(character, end + 1);
  }

  /** Adds a character to the text and moves on, if XML allows the character. */
  private boolean put(int character, int next) {
    boolean allowed =
        character < Character.MIN_SURROGATE
            ? character >= ' ' || isSpace(character)
            : character > Character.MAX_SURROGATE
                && character <= Character.MAX_CODE_POINT
                && character != 0xFFFE
                && character != 0xFFFF;
    if (allowed) {
      textEnd += Character.toChars(character, chars, textEnd);
      at = next;
    }
    return allowed;
  }

  private boolean skipEndTag(Name name) {
    at += 2;
    if (!isAt(name, at)) {
      return false;
    }
    at += name.written.length;
    skipSpace();
    return skip('>');
  }

  private boolean isAt(Name name, int start) {
    char[] written = name.written;
    return start + written.length <= document.length()
        && Arrays.equals(written, 0, written.length, chars, start, start + written.length);
  }

  private @Nullable Name name() {
    int start = at;
    int hash = skipNamePart();
    int local = start;
    if (at > start && skip(':')) {
      local = at;
      hash = skipNamePart();
    }
    int length = at - start;
    if (at == local || length > MAX_NAME) {
      return null;
    }
    int slot = (hash ^ hash >>> 9) & CACHED_NAMES - 1;
    Name name = names[slot];
    if (name == null || name.written.length != length || !isAt(name, start)) {
      String field = document.substring(keepsPrefixes ? start : local, at);
      name =
          new Name(Arrays.copyOfRange(chars, start, at), field, options.attributePrefix() + field);
      names[slot] = name;
    }
    return name;
  }

  /** Passes over a prefix or a local name, and returns its hash. */
  private int skipNamePart() {
    char[] source = chars;
    int hash = 0;
    int end = at;
    for (char next = source[end];
        ((next | 0x20) >= 'a' && (next | 0x20) <= 'z')
            || next == '_'
            || (end > at && next >= '-' && next <= '9' && next != '/');
        next = source[++end]) {
      hash = 31 * hash + next;
    }
    at = end;
    return hash;
  }

  private boolean skip(char expected) {
    boolean found = chars[at] == expected;
    at += found ? 1 : 0;
    return found;
  }

  private boolean skipSpace() {
    int start = at;
    while (isSpace(chars[at])) {
      at++;
    }
    return at > start;
  }

  private static boolean isSpace(int character) {
    return character == ' ' || character == '\n' || character == '\t' || character == '\r';
  }
}
