package dev.glint.formats.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** How surely the text of a cell calls its row a summary of other rows. */
enum TotalLabel {
  NONE,
  /** Such as "Average" or "Count". */
  STATISTIC,
  /** Such as "Oslo Total", but also "Total Recall". */
  POSSIBLE,
  /** Such as "Total:" or "Grand Total". */
  PLAIN;

  private static final int LONGEST = 60;
  private static final Set<String> TOTALS =
      words(
          "total totals subtotal subtotals grandtotal sum totale totali totaal totalt totaux totales"
              + " summe gesamt gesamtsumme gesamtergebnis insgesamt zwischensumme summa suma razem"
              + " celkem yhteensä toplam итого всего 合计 合計 总计 總計 総計 小计 小計 합계");
  private static final Set<String> QUALIFIERS =
      words("grand sub overall general général generale geral sous");
  private static final Set<String> STATISTICS =
      words("average avg mean count min max minimum maximum all overall");

  static TotalLabel of(String cell) {
    if (cell.length() > LONGEST) {
      return NONE;
    }
    List<String> words = new ArrayList<>();
    String text = cell.toLowerCase(Locale.ROOT);
    for (int from = 0, to = 0; from < text.length(); from = ++to) {
      while (to < text.length() && Character.isLetterOrDigit(text.charAt(to))) {
        to++;
      }
      if (to > from) {
        words.add(text.substring(from, to));
      }
    }
    if (words.size() == 1 && STATISTICS.contains(words.get(0))) {
      return STATISTIC;
    }
    words.removeAll(QUALIFIERS);
    if (words.isEmpty()
        || !(TOTALS.contains(words.get(0)) || TOTALS.contains(words.get(words.size() - 1)))) {
      return NONE;
    }
    return TOTALS.containsAll(words) ? PLAIN : POSSIBLE;
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }
}
