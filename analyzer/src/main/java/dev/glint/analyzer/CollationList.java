package dev.glint.analyzer;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.types.Collations;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.LocaleProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table function {@code collations()}. Without the plug-in it lists those of the core. */
final class CollationList {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "CATALOG STRING NOT NULL, SCHEMA STRING NOT NULL, NAME STRING NOT NULL, LANGUAGE STRING, COUNTRY STRING,"
              + " ACCENT_SENSITIVITY STRING NOT NULL, CASE_SENSITIVITY STRING NOT NULL, PAD_ATTRIBUTE STRING NOT NULL, ICU_VERSION STRING");

  private CollationList() {}

  static Rowset resolve(int arguments) {
    if (arguments > 0) {
      throw CallErrors.wrongArgumentCount("collations", 0, 0, arguments);
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (String name :
        List.of("UTF8_BINARY", "UTF8_LCASE", "UTF8_BINARY_RTRIM", "UTF8_LCASE_RTRIM")) {
      rows.add(row(Collations.named(name), null, null, null));
    }
    LocaleProvider provider = Collations.findProvider();
    if (provider != null) {
      int core = rows.size();
      for (LocaleProvider.Entry locale : provider.locales()) {
        for (int options = 0; options < 8; options++) {
          Collation collation =
              new Collation(
                  locale.name(), (options & 1) != 0, (options & 2) != 0, (options & 4) != 0);
          rows.add(row(collation, locale.language(), locale.country(), provider.version()));
        }
      }
      rows.subList(core, rows.size()).sort(Comparator.comparing(row -> String.valueOf(row.get(2))));
    }
    return Rowset.of(
        new LogicalPlan.Values(
            Lists.map(rows, row -> Lists.map(row, text -> new Literal(text, DataTypes.StringType))),
            Attribute.fresh(SCHEMA)));
  }

  private static List<@Nullable Object> row(
      Collation collation,
      @Nullable String language,
      @Nullable String country,
      @Nullable String version) {
    return Arrays.asList(
        "SYSTEM",
        "BUILTIN",
        collation.name(),
        language,
        country,
        collation.ignoresAccents() ? "ACCENT_INSENSITIVE" : "ACCENT_SENSITIVE",
        collation.ignoresCase() ? "CASE_INSENSITIVE" : "CASE_SENSITIVE",
        collation.trims() ? "RTRIM" : "NO_PAD",
        version);
  }
}
