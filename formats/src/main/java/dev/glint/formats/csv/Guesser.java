package dev.glint.formats.csv;

import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.FixedVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.NumericType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Narrows down the formats of columns from their values, and chooses among those that are left. */
final class Guesser {
  private static final DecimalType LONG_WHOLE_NUMBER =
      new DecimalType(DecimalType.MAX_PRECISION, 0);
  private static final List<DataType> NUMBERS =
      List.of(DataTypes.IntegerType, DataTypes.LongType, LONG_WHOLE_NUMBER, DataTypes.DoubleType);

  private final CsvOptions options;

  /** In order of preference. */
  private final List<CellFormat> formats = new ArrayList<>();

  private final List<CellParser> parsers = new ArrayList<>();
  private final List<FixedVector> values = new ArrayList<>();
  private final int numbers;
  private final int pointFractions;

  Guesser(CsvOptions options, Arena arena) {
    this.options = options;
    Options given = options.given();
    for (Spelling spelling : numberSpellings()) {
      NUMBERS.forEach(type -> formats.add(new CellFormat(type, spelling)));
    }
    numbers = (1 << formats.size()) - 1;
    pointFractions =
        formats.get(0).spelling() == Spelling.DECIMAL_COMMA ? 0 : 1 << NUMBERS.size() - 1;
    if (!options.automatic() || given.get("dateFormat") != null) {
      addIf(given.flag("preferDate", true), DataTypes.DateType, Spelling.STANDARD);
    }
    if (!options.automatic() || given.get("timestampFormat") != null) {
      options.text().inferredTimestamps().forEach(type -> addIf(true, type, Spelling.STANDARD));
    }
    for (Spelling spelling : dateSpellings()) {
      addIf(given.flag("preferDate", true), DataTypes.DateType, spelling);
      options.text().inferredTimestamps().forEach(type -> addIf(true, type, spelling));
    }
    addIf(true, DataTypes.BooleanType, Spelling.STANDARD);
    for (CellFormat format : formats) {
      parsers.add(strict(format, format.newParser(given, options.semantics())));
      values.add(new FixedVector(format.type(), arena));
    }
  }

  /** Narrows a guess by one value that is not NULL. */
  void observe(ColumnGuess guess, byte[] bytes, int from, int to) {
    guess.hasValues = true;
    if (guess.possible == 0) {
      return;
    }
    guess.digits = Math.max(guess.digits, to - from - (bytes[from] == '-' ? 1 : 0));
    int plain = (guess.possible & numbers) == 0 ? 0 : plainNumber(bytes, from, to);
    if (plain != 0) {
      guess.possible &= plain;
      return;
    }
    for (int left = guess.possible & ((1 << formats.size()) - 1); left != 0; left &= left - 1) {
      int format = Integer.numberOfTrailingZeros(left);
      values.get(format).reset();
      guess.possible &=
          parsers.get(format).parse(bytes, from, to, values.get(format)) ? -1 : ~(1 << format);
    }
    guess.possible &= (1 << formats.size()) - 1;
    if (guess.doubtful == null && guess.possible != 0) {
      int first = Integer.numberOfTrailingZeros(guess.possible);
      int rival = rival(guess);
      if (rival >= 0 && !sameValue(values.get(first), values.get(rival))) {
        guess.doubtful = new String(bytes, from, to - from, StandardCharsets.UTF_8);
      }
    }
  }

  /** Whether a text is a number, a date or a truth value. */
  boolean isTyped(String text) {
    ColumnGuess guess = new ColumnGuess();
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (bytes.length > 0) {
      observe(guess, bytes, 0, bytes.length);
    }
    return guess.hasValues && guess.possible != 0;
  }

  /**
   * The format of each column. Where a column is in doubt, the others or the separator must settle
   * it.
   */
  List<CellFormat> choose(
      List<ColumnGuess> guesses, List<String> names, String separator, String location) {
    Set<Spelling> proven = new HashSet<>();
    for (ColumnGuess guess : guesses) {
      if (guess.hasValues && guess.possible != 0 && rival(guess) < 0) {
        proven.add(formats.get(Integer.numberOfTrailingZeros(guess.possible)).spelling());
      }
    }
    List<CellFormat> chosen = new ArrayList<>();
    for (int column = 0; column < guesses.size(); column++) {
      ColumnGuess guess = guesses.get(column);
      if (!guess.hasValues || guess.possible == 0) {
        chosen.add(new CellFormat(DataTypes.StringType, Spelling.STANDARD));
        continue;
      }
      CellFormat format = formats.get(Integer.numberOfTrailingZeros(guess.possible));
      if (guess.doubtful != null && rival(guess) >= 0) {
        format =
            settle(
                format,
                formats.get(rival(guess)),
                guess.doubtful,
                proven,
                separator,
                "the column `" + names.get(column) + "`",
                location);
      }
      chosen.add(
          format.type() == LONG_WHOLE_NUMBER
              ? new CellFormat(
                  new DecimalType(Math.min(guess.digits, DecimalType.MAX_PRECISION), 0),
                  format.spelling())
              : format);
    }
    return chosen;
  }

  private static CellFormat settle(
      CellFormat first,
      CellFormat rival,
      String value,
      Set<Spelling> proven,
      String separator,
      String column,
      String location) {
    if (proven.contains(first.spelling()) != proven.contains(rival.spelling())) {
      return proven.contains(first.spelling()) ? first : rival;
    }
    if (first.spelling() == Spelling.DAY_FIRST) {
      throw TextFileErrors.ambiguous(
          location,
          "every date of "
              + column
              + ", such as "
              + value
              + ", can have its day or its month first",
          "dateFormat",
          "d/M/yyyy or M/d/yyyy");
    }
    // Where the comma is the decimal mark, programs separate with semicolons.
    if (separator.equals(",") || (!separator.equals(";") && !value.contains(","))) {
      return first;
    }
    throw TextFileErrors.ambiguous(
        location,
        "every number of "
            + column
            + ", such as "
            + value
            + ", can have a decimal point or a decimal comma",
        "decimalSeparator",
        "'.' or ','");
  }

  /** The best possible format whose spelling competes with that of the best of all, or -1. */
  private int rival(ColumnGuess guess) {
    Spelling best = formats.get(Integer.numberOfTrailingZeros(guess.possible)).spelling();
    Spelling other =
        best == Spelling.DECIMAL_POINT
            ? Spelling.DECIMAL_COMMA
            : best == Spelling.DAY_FIRST ? Spelling.MONTH_FIRST : null;
    for (int format = 0; format < formats.size(); format++) {
      if (formats.get(format).spelling() == other && (guess.possible >> format & 1) != 0) {
        return format;
      }
    }
    return -1;
  }

  private static boolean sameValue(FixedVector a, FixedVector b) {
    return a.layout() == b.layout() && Memory.equal(a.address(), b.address(), a.layout().width());
  }

  /**
   * The formats that read a short number such as -12 or 3.25 without a doubt, or 0 if it is
   * something else.
   */
  private int plainNumber(byte[] bytes, int from, int to) {
    int first = bytes[from] == '-' ? from + 1 : from;
    int point = digitsEnd(bytes, first, to);
    if (point == first || point - first > 9 || (bytes[first] == '0' && point - first > 1)) {
      return 0;
    }
    if (point == to) {
      return numbers;
    }
    boolean mayBeThousands = options.automatic() && to - point == 4;
    return bytes[point] == '.'
            && point + 1 < to
            && digitsEnd(bytes, point + 1, to) == to
            && !mayBeThousands
        ? pointFractions
        : 0;
  }

  private static int digitsEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }

  /**
   * Spark reads more with a given schema than it infers: padded integers, rounded decimals, partial
   * dates.
   */
  private CellParser strict(CellFormat format, CellParser parser) {
    if (format.spelling() != Spelling.STANDARD) {
      return parser;
    }
    if (format.type() instanceof DateType && options.given().get("dateFormat") == null) {
      return (bytes, from, to, out) ->
          to - from == 10
              && bytes[from + 4] == '-'
              && bytes[from + 7] == '-'
              && parser.parse(bytes, from, to, out);
    }
    if (format.type() instanceof NumericType && !(format.type() instanceof DoubleType)) {
      return (bytes, from, to, out) ->
          digitsEnd(bytes, bytes[from] == '-' || bytes[from] == '+' ? from + 1 : from, to) == to
              && parser.parse(bytes, from, to, out);
    }
    return parser;
  }

  private List<Spelling> numberSpellings() {
    Spelling named = options.numberSpelling();
    return named != Spelling.STANDARD || !options.automatic()
        ? List.of(named)
        : List.of(Spelling.DECIMAL_POINT, Spelling.DECIMAL_COMMA);
  }

  /** A pattern for dates or for timestamps settles the order of day and month for both. */
  private List<Spelling> dateSpellings() {
    String pattern =
        options.given().text("dateFormat", options.given().text("timestampFormat", ""));
    if (!options.automatic()) {
      return List.of();
    }
    return pattern.isEmpty()
        ? List.of(Spelling.DAY_FIRST, Spelling.MONTH_FIRST)
        : List.of(
            pattern.indexOf('d') < pattern.indexOf('M')
                ? Spelling.DAY_FIRST
                : Spelling.MONTH_FIRST);
  }

  private void addIf(boolean wanted, DataType type, Spelling spelling) {
    if (wanted) {
      formats.add(new CellFormat(type, spelling));
    }
  }
}
