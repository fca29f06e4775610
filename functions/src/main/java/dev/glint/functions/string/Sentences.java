package dev.glint.functions.string;

import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.ListVector;
import java.text.BreakIterator;
import java.util.Locale;

/** Cuts texts into sentences of words. An instance belongs to one thread. */
final class Sentences {
  private String languageTag = "en-US";
  private BreakIterator sentences = BreakIterator.getSentenceInstance(Locale.US);
  private BreakIterator words = BreakIterator.getWordInstance(Locale.US);

  /** The arguments are a text, a language and a country. */
  void apply(TextRow row) {
    if (row.isNull(0)) {
      row.giveNull();
      return;
    }
    chooseRules(row);
    String text = row.string(0);
    ListVector out = (ListVector) row.list().elements();
    sentences.setText(text);
    for (int from = 0, to; (to = sentences.next()) != BreakIterator.DONE; from = to) {
      appendWords(text.substring(from, to), (BytesVector) out.elements());
      out.endValue();
    }
    row.list().endValue();
  }

  private void chooseRules(TextRow row) {
    String tag =
        row.isNull(1) ? "en-US" : row.string(1) + (row.isNull(2) ? "" : "-" + row.string(2));
    if (!tag.equals(languageTag)) {
      Locale locale = Locale.forLanguageTag(tag);
      languageTag = tag;
      sentences = BreakIterator.getSentenceInstance(locale);
      words = BreakIterator.getWordInstance(locale);
    }
  }

  private void appendWords(String sentence, BytesVector out) {
    words.setText(sentence);
    for (int from = 0, to; (to = words.next()) != BreakIterator.DONE; from = to) {
      if (Character.isLetterOrDigit(sentence.charAt(from))) {
        out.appendString(sentence.substring(from, to));
      }
    }
  }
}
