package dev.glint.execution.text;

import dev.glint.types.NumberText;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.ParsePosition;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of a decimal, with groups of thousands, as the option {@code locale} writes it. It
 * belongs to one thread.
 */
public final class DecimalText {
  private final @Nullable DecimalFormat local;

  public DecimalText(TextOptions options) {
    Locale locale = options.locale();
    this.local =
        locale.equals(Locale.US) ? null : new DecimalFormat("", new DecimalFormatSymbols(locale));
    if (local != null) {
      local.setParseBigDecimal(true);
    }
  }

  /** Whether a text such as 1.5 means what it does in SQL. */
  public boolean hasDecimalPoint() {
    return local == null || local.getDecimalFormatSymbols().getDecimalSeparator() == '.';
  }

  /** The value, or null for bad text. */
  public @Nullable BigDecimal parse(String text) {
    if (local == null) {
      return NumberText.parseBigDecimal(text.replace(",", ""));
    }
    ParsePosition end = new ParsePosition(0);
    return local.parse(text, end) instanceof BigDecimal value && end.getIndex() == text.length()
        ? value
        : null;
  }
}
