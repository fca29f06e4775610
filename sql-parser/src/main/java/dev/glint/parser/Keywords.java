package dev.glint.parser;

import dev.glint.parser.grammar.SqlGrammar;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** The token type of each word that the grammar knows. */
final class Keywords {
  private static final Map<String, Integer> TYPES = new HashMap<>(512);

  static {
    for (int type = SqlGrammar.WORD + 1; type <= SqlGrammar.VOCABULARY.getMaxTokenType(); type++) {
      TYPES.put(SqlGrammar.VOCABULARY.getSymbolicName(type), type);
    }
    for (String unit :
        "YEAR MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND NANOSECOND".split(" ")) {
      TYPES.put(unit, SqlGrammar.UNIT);
      TYPES.put(unit.concat("S"), SqlGrammar.UNIT);
    }
    spell(SqlGrammar.TRIM_SIDE, "BOTH", "LEADING", "TRAILING");
    spell(SqlGrammar.DATABASE, "SCHEMA", "NAMESPACE");
    spell(SqlGrammar.DATABASES, "SCHEMAS", "NAMESPACES");
    spell(SqlGrammar.PROPERTIES, "DBPROPERTIES");
    spell(SqlGrammar.TEMPORARY, "TEMP");
    spell(SqlGrammar.EXCEPT, "MINUS");
    spell(SqlGrammar.RLIKE, "REGEXP");
  }

  private Keywords() {}

  private static void spell(int type, String... spellings) {
    for (String spelling : spellings) {
      TYPES.put(spelling, type);
    }
  }

  /** The type of a keyword, or {@code WORD}. */
  static int typeOf(String word) {
    Integer type = TYPES.get(word.toUpperCase(Locale.ROOT));
    return type == null ? SqlGrammar.WORD : type;
  }

  /** Whether tokens of this type are unquoted words, keywords or not. */
  static boolean isWord(int type) {
    return type >= SqlGrammar.UNIT;
  }

  static List<String> all() {
    return List.copyOf(new TreeSet<>(TYPES.keySet()));
  }
}
