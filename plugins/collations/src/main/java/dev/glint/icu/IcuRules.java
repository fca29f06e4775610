package dev.glint.icu;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.text.StringSearch;
import com.ibm.icu.util.ULocale;
import dev.glint.types.collation.LocaleRules;
import java.text.StringCharacterIterator;

/** One locale's rules, at one strength. */
final class IcuRules implements LocaleRules {

  /** A collator that threads share takes a lock for each comparison. */
  @SuppressWarnings("ThreadLocalUsage") // There is one instance for each collation.
  private final ThreadLocal<RuleBasedCollator> collators;

  IcuRules(ULocale locale, boolean ignoresCase, boolean ignoresAccents) {
    RuleBasedCollator model = (RuleBasedCollator) Collator.getInstance(locale);
    model.setStrength(
        ignoresAccents ? Collator.PRIMARY : ignoresCase ? Collator.SECONDARY : Collator.TERTIARY);
    if (ignoresAccents && !ignoresCase) {
      model.setCaseLevel(true);
    }
    model.freeze();

    this.collators = ThreadLocal.withInitial(model::cloneAsThawed);
  }

  @Override
  public int compare(String left, String right) {
    return collators.get().compare(left, right);
  }

  @Override
  public byte[] sortKey(String text) {
    return collators.get().getCollationKey(text).toByteArray();
  }

  @Override
  public Search search(String part) {
    StringSearch search =
        new StringSearch(part, new StringCharacterIterator(part), collators.get().cloneAsThawed());
    search.setOverlapping(true);
    return new Search() {
      @Override
      public void reset(String text) {
        search.setTarget(new StringCharacterIterator(text));
      }

      @Override
      public int find(int from) {
        return search.following(from);
      }

      @Override
      public int end() {
        return search.getMatchStart() + search.getMatchLength();
      }
    };
  }

  @Override
  public String toTitleCase(String text) {
    return UCharacter.toTitleCase(ULocale.ROOT, text, null);
  }
}
