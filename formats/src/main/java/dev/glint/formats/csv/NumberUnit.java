package dev.glint.formats.csv;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Set;

/**
 * Separates a number from the currency or the percent sign beside it, as in -$9.00, ($9.00), 9,00 €
 * and 12%.
 */
final class NumberUnit {
  static final String PERCENT = "%";

  private static final int LONGEST = 64;

  /** Not every code of ISO 4217, since many are also words and names, such as TOP and PHP. */
  private static final Set<String> CURRENCIES =
      Set.of(
          ("USD EUR GBP JPY CNY CHF CAD AUD NZD SEK NOK DKK PLN CZK HUF INR BRL MXN ZAR SGD HKD KRW"
                  + " kr kr. Fr. zł Kč Rs Rs. 円 元")
              .split(" "));

  private final byte[] number = new byte[LONGEST + 1];
  private final byte[] written = new byte[LONGEST];
  private int numberLength;

  /** The bytes that {@link #unit} was read from. A column has the same ones in every row. */
  private byte[] known = {};

  private String unit = "";
  private boolean hasMinus;

  /** Whether the text has a unit; if so, {@link #number} is the rest of it. */
  boolean split(byte[] bytes, int from, int to) {
    if (to - from > LONGEST) {
      return false;
    }
    int first = from;
    while (first < to && !isDigit(bytes[first])) {
      first++;
    }
    int end = to;
    while (end > first && !isDigit(bytes[end - 1])) {
      end--;
    }
    if (first > from
        && first < to
        && bytes[first - 1] == '.'
        && (first - 1 == from || !Character.isLetter(bytes[first - 2]))) {
      first--;
    }
    int length = 0;
    numberLength = 0;
    for (int at = from; at < to; at++) {
      byte value = bytes[at];
      if ((at >= first && at < end) || "-+()".indexOf(value) >= 0) {
        number[numberLength++] = value;
      } else if (value != ' ') {
        written[length++] = value;
      }
    }
    if (length == 0 || numberLength == 0 || !readUnit(length)) {
      return false;
    }
    if (hasMinus) {
      System.arraycopy(number, 0, number, 1, numberLength++);
      number[0] = '-';
    } else if (numberLength == 1 && number[0] == '-') {
      // The accounting format of spreadsheets shows zero as "$ -".
      number[0] = '0';
    }
    return true;
  }

  byte[] number() {
    return number;
  }

  int numberLength() {
    return numberLength;
  }

  String unit() {
    return unit;
  }

  private boolean readUnit(int length) {
    if (!Arrays.equals(written, 0, length, known, 0, known.length)) {
      known = Arrays.copyOf(written, length);
      String text =
          Normalizer.normalize(new String(known, StandardCharsets.UTF_8), Normalizer.Form.NFKC);
      hasMinus = text.contains("\u2212");
      text = text.replace("\u2212", "").strip();
      unit = text.equals(PERCENT) || isCurrency(text) ? text : "";
    }
    return !unit.isEmpty();
  }

  /** A sign may follow the letters of its country, as in US$ and R$. */
  private static boolean isCurrency(String text) {
    int last = text.length() - 1;
    return CURRENCIES.contains(text)
        || (last >= 0
            && last <= 2
            && Character.getType(text.charAt(last)) == Character.CURRENCY_SYMBOL
            && text.chars().limit(last).allMatch(Character::isUpperCase));
  }

  private static boolean isDigit(byte value) {
    return value >= '0' && value <= '9';
  }
}
