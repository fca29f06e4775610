package dev.glint.benchmarks.engine;

/** An engine that can be timed. */
public enum Contender {
  GLINT("Glint"),
  DUCKDB("DuckDB"),
  SPARK("Spark");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
