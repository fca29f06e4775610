package dev.glint.types;

import dev.glint.core.plugin.Plugins;
import dev.glint.error.CollationErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.LocaleProvider;
import dev.glint.types.collation.LocaleRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds collations by name, and the plug-in that has those of the locales. */
public final class Collations {
  private static volatile @Nullable LocaleProvider found;

  private Collations() {}

  /** The collation that a user names, in any letter case. */
  public static Collation named(String name) {
    Collation parsed = Collation.parse(name);
    if (parsed == null) {
      throw CollationErrors.invalidName(name);
    }
    return parsed.isLocale()
        ? new Collation(
            locale(parsed), parsed.ignoresCase(), parsed.ignoresAccents(), parsed.trims())
        : parsed;
  }

  /** A name without {@code system.builtin}, the one place where collations are. */
  public static String unqualified(List<String> parts) {
    String name = parts.get(parts.size() - 1);
    String place = String.join(".", parts.subList(0, parts.size() - 1));
    if (parts.size() > 1 && !place.equalsIgnoreCase("system.builtin")) {
      throw CollationErrors.invalidName(name);
    }
    return name;
  }

  /** The rules of a collation that {@link Collation#isLocale is a locale's}. */
  public static LocaleRules rules(Collation collation) {
    return provider(collation)
        .rules(locale(collation), collation.ignoresCase(), collation.ignoresAccents());
  }

  /** The plug-in, or null if it is absent. */
  public static @Nullable LocaleProvider findProvider() {
    if (found == null) {
      found = Plugins.find(LocaleProvider.class, any -> true);
    }
    return found;
  }

  private static LocaleProvider provider(Collation collation) {
    LocaleProvider provider = findProvider();
    if (provider == null) {
      throw GeneralErrors.missingPlugin(
          Plugins.missing("collations", "The collation " + collation));
    }
    return provider;
  }

  /** The plug-in's spelling of a collation's locale. */
  private static String locale(Collation collation) {
    for (LocaleProvider.Entry locale : provider(collation).locales()) {
      if (locale.name().equalsIgnoreCase(collation.base())) {
        return locale.name();
      }
    }
    throw CollationErrors.invalidName(collation.name());
  }
}
