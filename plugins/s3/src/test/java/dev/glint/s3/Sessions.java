package dev.glint.s3;

import dev.glint.sql.GlintSession;
import java.util.Map;

/** Opens sessions that have engines of their own. */
final class Sessions {
  private Sessions() {}

  static GlintSession open(Map<String, String> hadoop) {
    return open(hadoop, ":memory:");
  }

  static GlintSession open(Map<String, String> hadoop, String warehouse) {
    return builder(hadoop).config("spark.sql.warehouse.dir", warehouse).create();
  }

  static GlintSession.Builder builder(Map<String, String> hadoop) {
    GlintSession.Builder builder = GlintSession.builder().master("local[2]");
    hadoop.forEach((key, value) -> builder.config("spark.hadoop." + key, value));
    return builder;
  }
}
