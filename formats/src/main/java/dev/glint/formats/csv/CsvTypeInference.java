package dev.glint.formats.csv;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.text.MissingValues;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.FixedVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.NumericType;
import dev.glint.types.NumberText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Narrows down the formats of columns from their values. A set of formats has a bit for each. */
final class CsvTypeInference {
  private static final DecimalType LONG_WHOLE_NUMBER =
      new DecimalType(DecimalType.MAX_PRECISION, 0);
  private static final List<DataType> NUMBERS =
      List.of(DataTypes.IntegerType, DataTypes.LongType, LONG_WHOLE_NUMBER, DataTypes.DoubleType);

  /** The fewest digits that make a telephone number of a number with a plus. */
  private static final int PHONE_DIGITS = 7;

  /** The most digits that always fit an INT. */
  private static final int INT_DIGITS = 9;

  private final CsvOptions options;
  private final NumberUnit units = new NumberUnit();

  /** In order of preference. */
  private final List<CellFormat> formats = new ArrayList<>();

  private final Set<DataType> types = new LinkedHashSet<>();
  private final List<CellParser> parsers = new ArrayList<>();
  private final List<FixedVector> values = new ArrayList<>();
  private final int numbers;
  private final int pointFractions;
  private final boolean hasTimePatterns;

  CsvTypeInference(CsvOptions options, Arena arena) {
    this.options = options;
    Options given = options.given();
    for (ValueSpelling spelling : numberSpellings()) {
      NUMBERS.forEach(type -> formats.add(new CellFormat(type, spelling)));
    }
    hasTimePatterns =
        Stream.of("dateFormat", "timestampFormat", "timestampNTZFormat")
            .anyMatch(name -> given.get(name) != null);
    numbers = (1 << formats.size()) - 1;
    pointFractions =
        formats.get(0).spelling() == ValueSpelling.DECIMAL_COMMA ? 0 : 1 << NUMBERS.size() - 1;
    if (!options.automatic() || given.get("dateFormat") != null) {
      addIf(given.flag("preferDate", true), DataTypes.DateType, ValueSpelling.STANDARD);
    }
    if (!options.automatic() || given.get("timestampFormat") != null) {
      options
          .text()
          .inferredTimestamps()
          .forEach(type -> addIf(true, type, ValueSpelling.STANDARD));
    }
    for (ValueSpelling spelling : dateSpellings()) {
      addIf(given.flag("preferDate", true), DataTypes.DateType, spelling);
      options.text().inferredTimestamps().forEach(type -> addIf(true, type, spelling));
    }
    addIf(true, DataTypes.BooleanType, ValueSpelling.STANDARD);
    for (CellFormat format : formats) {
      types.add(format.type());
      parsers.add(strict(format, format.newParser(given, options.semantics())));
      values.add(new FixedVector(format.type(), arena));
    }
  }

  /** Narrows a guess by one value that is not NULL. */
  void observe(ColumnGuess guess, byte[] bytes, int from, int to) {
    if (guess.possible == 0) {
      return;
    }
    int plain = (guess.possible & numbers) == 0 ? 0 : plainNumber(bytes, from, to);
    if (plain == 0 && options.automatic() && MissingValues.matches(bytes, from, to)) {
      return;
    }
    boolean negative = bytes[from] == '-';
    guess.hasValues = true;
    guess.hasSigns |= negative;
    guess.digits = Math.max(guess.digits, to - from - (negative ? 1 : 0));
    if (plain != 0) {
      guess.possible &= plain;
      guess.hasBareNumbers = true;
      return;
    }
    for (int left = guess.possible & ((1 << formats.size()) - 1); left != 0; left &= left - 1) {
      int format = Integer.numberOfTrailingZeros(left);
      values.get(format).reset();
      guess.possible &=
          parsers.get(format).parse(bytes, from, to, values.get(format)) ? -1 : ~(1 << format);
    }
    guess.possible &= (1 << formats.size()) - 1;
    if ((guess.possible & numbers) != 0 && formats.get(0).spelling() != ValueSpelling.STANDARD) {
      observeMarks(guess, bytes, from, to);
    }
    if (guess.doubtful == null && guess.possible != 0) {
      int first = Integer.numberOfTrailingZeros(guess.possible);
      int rival = rival(guess.possible);
      if (rival >= 0 && !sameValue(values.get(first), values.get(rival))) {
        guess.doubtful = new String(bytes, from, to - from, StandardCharsets.UTF_8);
      }
    }
  }

  private void observeMarks(ColumnGuess guess, byte[] bytes, int from, int to) {
    if (units.split(bytes, from, to)) {
      guess.addUnit(units.unit());
      return;
    }
    guess.hasBareNumbers = true;
    if (bytes[from] == '+') {
      int digits = 0;
      boolean dialled = true;
      for (int at = from + 1; at < to; at++) {
        digits += bytes[at] == ' ' ? 0 : 1;
        dialled &= bytes[at] == ' ' || (bytes[at] >= '0' && bytes[at] <= '9');
      }
      guess.hasPhoneNumbers |= dialled && digits >= PHONE_DIGITS;
      guess.hasSigns |= !dialled || digits < PHONE_DIGITS;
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

  /** The formats that read every value of a column, and lose nothing. */
  int possible(ColumnGuess guess) {
    return guess.possible
        & ((1 << formats.size()) - 1)
        & (guess.onlyLooksNumeric() ? ~numbers : -1);
  }

  CellFormat format(int index) {
    return formats.get(index);
  }

  CellFormat best(int possible) {
    return formats.get(Integer.numberOfTrailingZeros(possible));
  }

  /** The best possible format whose spelling competes with that of the best of all, or -1. */
  int rival(int possible) {
    ValueSpelling best = best(possible).spelling();
    ValueSpelling other =
        best == ValueSpelling.DECIMAL_POINT
            ? ValueSpelling.DECIMAL_COMMA
            : best == ValueSpelling.DAY_FIRST ? ValueSpelling.MONTH_FIRST : null;
    for (int format = 0; format < formats.size(); format++) {
      if (formats.get(format).spelling() == other && (possible >> format & 1) != 0) {
        return format;
      }
    }
    return -1;
  }

  int without(int possible, ValueSpelling spelling) {
    int left = possible;
    for (int format = 0; format < formats.size(); format++) {
      left &= formats.get(format).spelling() == spelling ? ~(1 << format) : -1;
    }
    return left;
  }

  /**
   * The narrowest type that is possible for a column in each of its files; {@code all} is the guess
   * from all of them.
   */
  DataType commonType(ColumnGuess all, List<Integer> possibleInFiles) {
    for (DataType type : all.hasValues ? types : Set.<DataType>of()) {
      boolean fits = !(type instanceof NumericType && all.onlyLooksNumeric());
      for (int possible : possibleInFiles) {
        fits &= firstOf(type, possible) != null;
      }
      if (fits) {
        return type == LONG_WHOLE_NUMBER
            ? new DecimalType(Math.min(all.digits, DecimalType.MAX_PRECISION), 0)
            : type;
      }
    }
    return DataTypes.StringType;
  }

  /** How to read a column as a type, which may be one that the user chose. */
  CellFormat formatOf(DataType type, int possible) {
    CellFormat like = firstOf(type, possible);
    if (like == null && type instanceof NumericType) {
      like = firstOf(DataTypes.DoubleType, possible);
    } else if (like == null && type.equals(DataTypes.TimestampNTZType)) {
      like = firstOf(DataTypes.TimestampType, possible);
    }
    return like == null ? options.statedFormat(type) : new CellFormat(type, like.spelling());
  }

  private @Nullable CellFormat firstOf(DataType type, int possible) {
    for (int left = possible; left != 0; left &= left - 1) {
      if (best(left).type().equals(type)) {
        return best(left);
      }
    }
    return null;
  }

  private static boolean sameValue(FixedVector a, FixedVector b) {
    return a.layout() == b.layout() && Memory.equal(a.address(), b.address(), a.layout().width());
  }

  /**
   * The formats that read a plain number such as -12 or 3.25 without a doubt, or 0 if it is
   * something else.
   */
  private int plainNumber(byte[] bytes, int from, int to) {
    int first = bytes[from] == '-' ? from + 1 : from;
    int point = digitsEnd(bytes, first, to);
    if (point == first
        || point - first > LONG_WHOLE_NUMBER.precision()
        || (bytes[first] == '0' && point - first > 1)) {
      return 0;
    }
    if (point == to) {
      return point - first <= INT_DIGITS ? numbers : longNumber(bytes, from, to);
    }
    boolean mayBeThousands = options.automatic() && to - point == 4;
    return bytes[point] == '.'
            && point + 1 < to
            && digitsEnd(bytes, point + 1, to) == to
            && !mayBeThousands
        ? pointFractions
        : 0;
  }

  /** The formats that hold a whole number of many digits; 0 if a time pattern may read it too. */
  private int longNumber(byte[] bytes, int from, int to) {
    long value = NumberText.parseLong(bytes, from, to);
    int tooNarrow =
        value == (int) value
            ? 0
            : value != NumberText.INVALID || NumberText.isSmallestLong(bytes, from, to)
                ? 0b01
                : 0b11;
    return hasTimePatterns ? 0 : numbers & ~(tooNarrow | tooNarrow << NUMBERS.size());
  }

  private static int digitsEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }

  /** Spark reads more with a given schema than it infers: rounded decimals, partial dates. */
  private CellParser strict(CellFormat format, CellParser parser) {
    if (format.spelling() != ValueSpelling.STANDARD) {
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

  private List<ValueSpelling> numberSpellings() {
    return options.automatic()
        ? List.of(ValueSpelling.DECIMAL_POINT, ValueSpelling.DECIMAL_COMMA)
        : List.of(options.numberSpelling());
  }

  private List<ValueSpelling> dateSpellings() {
    return options.automatic()
        ? List.of(ValueSpelling.DAY_FIRST, ValueSpelling.MONTH_FIRST)
        : List.of();
  }

  private void addIf(boolean wanted, DataType type, ValueSpelling spelling) {
    if (wanted) {
      formats.add(new CellFormat(type, spelling));
    }
  }
}
