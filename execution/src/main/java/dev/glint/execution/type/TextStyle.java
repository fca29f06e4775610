package dev.glint.execution.type;

import dev.glint.types.Zone;
import org.jspecify.annotations.Nullable;

/** What the text of a value is for. */
public enum TextStyle {
  /** {@code CAST(value AS STRING)} in ANSI mode. */
  ANSI_CAST,
  /** The same with ANSI mode off. */
  LEGACY_CAST,
  /** A cell of {@code show()}. */
  SHOW,
  /** As {@link #SHOW}, with floating-point numbers {@link ValueText#withoutExponent}. */
  REPORT;

  boolean isCast() {
    return this == ANSI_CAST || this == LEGACY_CAST;
  }

  /** The text of a value that may be NULL. */
  String text(TypeOperators type, @Nullable Object value, Zone zone) {
    if (value == null) {
      return isCast() ? "null" : "NULL";
    }
    return type.text(value, this, zone);
  }
}
