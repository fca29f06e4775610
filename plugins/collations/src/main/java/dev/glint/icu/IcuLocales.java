package dev.glint.icu;

import static java.util.Objects.requireNonNull;

import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import com.ibm.icu.util.VersionInfo;
import dev.glint.types.collation.LocaleProvider;
import dev.glint.types.collation.LocaleRules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The locales for which ICU has collation rules. */
public final class IcuLocales implements LocaleProvider {
  private final Map<List<Object>, LocaleRules> rules = new ConcurrentHashMap<>();

  /** Loads ICU on first use. */
  private static final class Known {
    static final Map<String, ULocale> BY_NAME = byName();
    static final List<Entry> ENTRIES =
        BY_NAME.entrySet().stream()
            .map(
                named ->
                    new Entry(
                        named.getKey(),
                        emptyToNull(named.getValue().getDisplayLanguage(ULocale.ENGLISH)),
                        emptyToNull(named.getValue().getDisplayCountry(ULocale.ENGLISH))))
            .toList();

    private Known() {}

    private static Map<String, ULocale> byName() {
      Map<String, ULocale> sorted = new TreeMap<>();
      for (ULocale locale : Collator.getAvailableULocales()) {
        if (locale.getVariant().isEmpty()) {
          sorted.put(
              locale.getLanguage() + part(locale.getScript()) + part(locale.getISO3Country()),
              locale);
        }
      }
      Map<String, ULocale> all = new LinkedHashMap<>(Map.of("UNICODE", ULocale.ROOT));
      all.putAll(sorted);
      return all;
    }

    private static String part(String code) {
      return code.isEmpty() ? "" : "_" + code;
    }

    private static @Nullable String emptyToNull(String text) {
      return text.isEmpty() ? null : text;
    }
  }

  @Override
  public List<Entry> locales() {
    return Known.ENTRIES;
  }

  @Override
  public String version() {
    return VersionInfo.ICU_VERSION.toString();
  }

  @Override
  public LocaleRules rules(String locale, boolean ignoresCase, boolean ignoresAccents) {
    return rules.computeIfAbsent(
        List.of(locale, ignoresCase, ignoresAccents),
        key ->
            new IcuRules(requireNonNull(Known.BY_NAME.get(locale)), ignoresCase, ignoresAccents));
  }
}
