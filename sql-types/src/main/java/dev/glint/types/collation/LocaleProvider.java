package dev.glint.types.collation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The locales of the plug-in {@code collations}, which provides this to {@code ServiceLoader}. */
public interface LocaleProvider {
  /**
   * A locale that has collations.
   *
   * @param name as in {@code UNICODE}, {@code de} or {@code sr_Cyrl_SRB}
   * @param language in English, like the country
   */
  record Entry(String name, @Nullable String language, @Nullable String country) {}

  /** All locales, {@code UNICODE} first. */
  List<Entry> locales();

  /** The version of the library that holds the rules. */
  String version();

  /** The rules of one of the {@link #locales}. */
  LocaleRules rules(String locale, boolean ignoresCase, boolean ignoresAccents);
}
