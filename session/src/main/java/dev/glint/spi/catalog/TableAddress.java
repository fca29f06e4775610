package dev.glint.spi.catalog;

import static java.util.Objects.requireNonNull;

import dev.glint.error.TableFormatErrors;
import dev.glint.spi.Evolving;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a table of a {@link TableFormat} is, and how it is to be read or written.
 *
 * @param location absolute
 * @param options such as {@code versionAsOf}; their keys match in any letter case
 */
@Evolving
public record TableAddress(String format, String location, Map<String, String> options)
    implements Serializable {
  public TableAddress {
    format = format.toLowerCase(Locale.ROOT);
    Map<String, String> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    own.putAll(options);
    own.remove("path");
    options = Collections.unmodifiableMap(own);
  }

  /** The same table under other options. */
  public TableAddress with(Map<String, String> others) {
    return new TableAddress(format, location, others);
  }

  /** The name that SQL has for it. */
  public ObjectName name() {
    return new ObjectName(format, location);
  }

  /** Its snapshot now; null if no table is there. */
  public @Nullable Table find(Semantics semantics) {
    return requireNonNull(TableFormats.find(format)).open(this, semantics);
  }

  /** {@link #find}, for a table that must exist. */
  public Table open(Semantics semantics) {
    Table table = find(semantics);
    if (table == null) {
      throw TableFormatErrors.noTable(format, location);
    }
    return table;
  }
}
