package dev.glint.functions;

import dev.glint.core.plugin.Plugins;
import dev.glint.error.GeneralErrors;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Library;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All built-in functions, by name. A family is loaded when a name is not found in those before it,
 * and the plug-ins are asked last.
 */
public final class BuiltIns implements Library {
  public static final BuiltIns INSTANCE = new BuiltIns();

  /** The most used families come first, so that a small query loads few. */
  private final List<Supplier<Family>> families =
      List.of(
          dev.glint.functions.arithmetic.Operators::new,
          dev.glint.functions.predicate.Predicates::new,
          dev.glint.functions.aggregate.BasicAggregates::new,
          dev.glint.functions.predicate.Conditionals::new,
          dev.glint.functions.string.BasicStrings::new,
          dev.glint.functions.datetime.DateParts::new,
          dev.glint.functions.math.Rounding::new,
          dev.glint.functions.window.WindowFunctions::new,
          dev.glint.functions.aggregate.StatisticalAggregates::new,
          dev.glint.functions.math.MathFunctions::new,
          dev.glint.functions.datetime.DateArithmetic::new,
          dev.glint.functions.datetime.DateFormats::new,
          dev.glint.functions.conversion.TypeFunctions::new,
          dev.glint.functions.aggregate.DistributionAggregates::new,
          dev.glint.functions.aggregate.CollectingAggregates::new,
          dev.glint.functions.datetime.Instants::new,
          dev.glint.functions.math.Bitwise::new,
          dev.glint.functions.datetime.DateTimeConstructors::new,
          dev.glint.functions.math.Radixes::new,
          dev.glint.functions.datetime.TimeBuckets::new,
          dev.glint.functions.collection.Lookups::new,
          dev.glint.functions.collection.Structs::new,
          dev.glint.functions.collection.ArrayBuilders::new,
          dev.glint.functions.collection.Generators::new,
          dev.glint.functions.string.TextSearch::new,
          dev.glint.functions.string.TextBuilding::new,
          dev.glint.functions.string.RegularExpressions::new,
          dev.glint.functions.collection.Maps::new,
          dev.glint.functions.collection.ArrayEdits::new,
          dev.glint.functions.collection.ArraySets::new,
          dev.glint.functions.collection.HigherOrder::new,
          dev.glint.functions.misc.RandomValues::new,
          dev.glint.functions.misc.MiscFunctions::new,
          dev.glint.functions.record.JsonFunctions::new,
          dev.glint.functions.record.CsvFunctions::new,
          dev.glint.functions.string.Characters::new,
          dev.glint.functions.string.Formatting::new,
          dev.glint.functions.string.Encodings::new,
          dev.glint.functions.hash.HashFunctions::new,
          dev.glint.functions.hash.Ciphers::new,
          dev.glint.functions.string.Urls::new,
          dev.glint.functions.collection.FloatVectors::new,
          dev.glint.functions.aggregate.BitmapFunctions::new,
          dev.glint.functions.datetime.TimeFunctions::new,
          dev.glint.functions.variant.VariantFunctions::new,
          dev.glint.functions.variant.VariantEdits::new,
          dev.glint.functions.string.CollationFunctions::new,
          dev.glint.functions.record.XmlFunctions::new,
          dev.glint.functions.record.XpathFunctions::new,
          dev.glint.functions.aggregate.SketchFunctions::new,
          dev.glint.functions.misc.JavaCalls::new,
          dev.glint.functions.misc.UnsupportedFunctions::new);

  private final Map<String, Declaration> byName = new ConcurrentHashMap<>();
  private final List<Family> loaded = new ArrayList<>();

  private BuiltIns() {}

  @Override
  public @Nullable Declaration find(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    Declaration declaration = byName.get(key);
    while (declaration == null) {
      boolean more = loadNextFamily();
      declaration = byName.get(key);
      if (!more) {
        break;
      }
    }
    return declaration != null ? declaration : PluginFunctions.find(key);
  }

  /** Every family, loaded. */
  public synchronized List<Family> families() {
    while (loaded.size() < families.size()) {
      loadNextFamily();
    }
    return List.copyOf(loaded);
  }

  /** Every family, and then those of the plug-ins that are present. */
  public List<Family> familiesWithPlugins() {
    List<Family> all = new ArrayList<>(families());
    all.addAll(Plugins.all(Family.class));
    return all;
  }

  private synchronized boolean loadNextFamily() {
    if (loaded.size() == families.size()) {
      return false;
    }
    Family family = families.get(loaded.size()).get();
    for (Declaration declaration : family.declarations()) {
      for (String name : declaration.names()) {
        if (byName.putIfAbsent(name, declaration) != null) {
          throw GeneralErrors.internal("The function " + name + " is declared twice.");
        }
      }
    }
    loaded.add(family);
    return true;
  }
}
