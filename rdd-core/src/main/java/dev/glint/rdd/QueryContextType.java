package dev.glint.rdd;

/** What a {@link QueryContext} points into. Glint only gives places in SQL text. */
public enum QueryContextType {
  SQL,
  DataFrame
}
