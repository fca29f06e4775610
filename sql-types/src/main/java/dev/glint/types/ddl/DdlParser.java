package dev.glint.types.ddl;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.ddl.TypeNames.ZoneClause;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses a type or a list of columns that stands alone, as the argument of {@code fromDDL} or
 * {@code from_json} does. It accepts what the SQL grammar's rules for types do, and needs no module
 * above this one.
 */
public final class DdlParser {
  private static final int MAX_DEPTH = 1000;
  private static final int MAX_CHARACTERS_SHOWN = 40;

  private static final Pattern BLANK =
      Pattern.compile("[\\p{javaWhitespace}\\p{javaSpaceChar}\\uFEFF]++|--(?:\\\\\n|[^\r\n])*+");

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<string>[rR]'[^']*+'|[rR]\"[^\"]*+\"|'(?:[^'\\\\]|\\\\.|'')*+'|\"(?:[^\"\\\\]|\\\\.|\"\")*+\")"
              + "|(?<quoted>`(?:[^`]|``)*+`)|(?<number>\\d++(?![\\w\\p{L}]))|(?<word>[\\w\\p{L}]++)|.|\\z",
          Pattern.DOTALL);

  private final String text;
  private final boolean wallClock;

  /** Has matched the next token, which is empty at the end of the text. */
  private final Matcher token;

  private int previousEnd;

  /** The first name that is no type. It is reported only if the whole text is well-formed. */
  private @Nullable SqlError unknownType;

  private DdlParser(String text, boolean wallClock) {
    this.text = text;
    this.wallClock = wallClock;
    this.token = TOKEN.matcher(text);
    scan();
  }

  /**
   * The type of text such as {@code ARRAY<INT>}.
   *
   * @param wallClock whether a plain TIMESTAMP is TIMESTAMP_NTZ
   */
  public static DataType parseType(String text, boolean wallClock) {
    DdlParser parser = new DdlParser(text, wallClock);
    if (parser.isAt("")) {
      throw ParseErrors.emptyStatement();
    }
    DataType type = parser.type(0);
    parser.expect("");
    return parser.checked(type);
  }

  /** The columns of text such as {@code a INT, b STRING}; see {@link #parseType}. */
  public static StructType parseSchema(String text, boolean wallClock) {
    DdlParser parser = new DdlParser(text, wallClock);
    return parser.checked(parser.fieldsUntil("", 0));
  }

  private <T extends DataType> T checked(T type) {
    if (unknownType != null) {
      throw unknownType;
    }
    return type;
  }

  private DataType type(int depth) {
    if (depth > MAX_DEPTH) {
      throw ParseErrors.tooLarge("The nesting of types", MAX_DEPTH + " levels").at(place());
    }
    int start = token.start();
    String name = word("expected a type");
    if (name.equalsIgnoreCase("ARRAY") && accept("<")) {
      DataType element = type(depth + 1);
      expect(">");
      return new ArrayType(element, true);
    } else if (name.equalsIgnoreCase("MAP") && accept("<")) {
      DataType key = type(depth + 1);
      expect(",");
      DataType value = type(depth + 1);
      expect(">");
      return new MapType(key, value, true);
    } else if (name.equalsIgnoreCase("STRUCT") && accept("<")) {
      return fieldsUntil(">", depth + 1);
    }
    try {
      return name.equalsIgnoreCase("INTERVAL") && intervalField() >= 0
          ? interval(start)
          : named(name, start);
    } catch (SqlError error) {
      throw error.at(new Origin(text, start, previousEnd));
    }
  }

  private DataType interval(int start) {
    int first = intervalField();
    advance();
    Integer last = null;
    if (accept("TO")) {
      last = intervalField();
      if (last < 0) {
        throw unexpected("expected one of " + String.join(", ", TypeNames.INTERVAL_FIELDS));
      }
      advance();
    }
    return TypeNames.interval(first, last, text.substring(start, previousEnd));
  }

  private int intervalField() {
    return TypeNames.INTERVAL_FIELDS.indexOf(token.group().toUpperCase(Locale.ROOT));
  }

  private DataType named(String name, int start) {
    List<Integer> sizes = new ArrayList<>();
    if (accept("(")) {
      do {
        sizes.add(size());
      } while (accept(","));
      expect(")");
    }
    ZoneClause zone =
        accept("WITH")
            ? ZoneClause.WITH_LOCAL
            : accept("WITHOUT") ? ZoneClause.WITHOUT : ZoneClause.NONE;
    if (zone == ZoneClause.WITH_LOCAL) {
      expect("LOCAL");
    }
    if (zone != ZoneClause.NONE) {
      expect("TIME");
      expect("ZONE");
    }
    List<String> collation = new ArrayList<>();
    if (accept("COLLATE")) {
      do {
        collation.add(name());
      } while (accept("."));
    }
    try {
      String written = text.substring(start, previousEnd);
      DataType type = TypeNames.named(name, sizes, zone, written, wallClock);
      return collation.isEmpty() ? type : TypeNames.collated(type, collation, written);
    } catch (SqlError error) {
      if (unknownType == null) {
        unknownType = error.at(new Origin(text, start, previousEnd));
      }
      return DataTypes.NullType;
    }
  }

  private int size() {
    try {
      int size = Integer.parseInt(token.group());
      advance();
      return size;
    } catch (NumberFormatException notWhole) {
      throw unexpected("expected a whole number up to " + Integer.MAX_VALUE);
    }
  }

  private StructType fieldsUntil(String end, int depth) {
    List<StructField> fields = new ArrayList<>();
    if (!isAt(end)) {
      do {
        String name = name();
        accept(":");
        fields.add(field(name, type(depth)));
      } while (accept(","));
    }
    expect(end);
    return new StructType(fields.toArray(new StructField[0]));
  }

  /** A field with the clauses that follow its type. */
  private StructField field(String name, DataType type) {
    boolean required = accept("NOT");
    if (required) {
      expect("NULL");
    }
    StructField field = new StructField(name, type, !required);
    return accept("COMMENT") ? field.withComment(string()) : field;
  }

  private String name() {
    if (token.group("quoted") == null) {
      return word("expected a name");
    }
    String quoted = advance();
    return quoted.substring(1, quoted.length() - 1).replace("``", "`");
  }

  private String word(String advice) {
    String word = token.group("word");
    if (word == null) {
      throw unexpected(advice);
    } else if (word.chars().anyMatch(c -> c > 127)) {
      throw ParseErrors.invalidIdentifier(word).at(place());
    }
    int start = token.start();
    advance();
    if (isAt("-") && token.start() == previousEnd) {
      advance();
      throw ParseErrors.invalidIdentifier(text.substring(start, token.end()))
          .at(new Origin(text, start, token.end()));
    }
    return word;
  }

  /** Adjacent string literals, joined. */
  private String string() {
    if (token.group("string") == null) {
      throw unexpected("expected a string");
    }
    StringBuilder joined = new StringBuilder();
    while (token.group("string") != null) {
      joined.append(StringLiterals.decode(advance(), false));
    }
    return joined.toString();
  }

  private boolean isAt(String expected) {
    return token.group().equalsIgnoreCase(expected);
  }

  private boolean accept(String expected) {
    boolean found = isAt(expected);
    if (found) {
      advance();
    }
    return found;
  }

  private void expect(String expected) {
    if (!accept(expected)) {
      throw unexpected(expected.isEmpty() ? "" : "expected '" + expected + "'");
    }
  }

  /** Moves to the next token, and gives the one that it leaves. */
  private String advance() {
    String left = token.group();
    previousEnd = token.end();
    scan();
    return left;
  }

  private void scan() {
    Matcher blank = BLANK.matcher(text);
    int position = previousEnd;
    while (blank.region(position, text.length()).lookingAt() || text.startsWith("/*", position)) {
      position = text.startsWith("/*", position) ? endOfComment(position) : blank.end();
    }
    token.region(position, text.length()).lookingAt();
  }

  private int endOfComment(int start) {
    int end = start;
    int open = 0;
    do {
      if (end >= text.length()) {
        throw ParseErrors.unclosedComment().at(new Origin(text, start, text.length()));
      }
      int change = text.startsWith("/*", end) ? 1 : text.startsWith("*/", end) ? -1 : 0;
      open += change;
      end += change == 0 ? 1 : 2;
    } while (open > 0);
    return end;
  }

  private SqlError unexpected(String advice) {
    String near = token.group();
    return ParseErrors.syntax(
            near.length() > MAX_CHARACTERS_SHOWN
                ? near.substring(0, MAX_CHARACTERS_SHOWN) + "..."
                : near,
            advice)
        .at(place());
  }

  private Origin place() {
    return new Origin(text, token.start(), token.end());
  }
}
