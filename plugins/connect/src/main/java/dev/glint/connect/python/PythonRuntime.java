package dev.glint.connect.python;

import dev.glint.error.PythonErrors;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Where Python functions run, and under which of a session's settings.
 *
 * @param conversions the fields of {@code Settings} in {@code glint_worker/sql/job.py}
 * @param batchRows the most rows that a vectorized function gets at once
 * @param timeout how long a worker may be silent; zero for ever
 */
record PythonRuntime(
    SessionWorkers workers, ZoneId zone, Metadata conversions, int batchRows, Duration timeout)
    implements Serializable {
  private static final String PREFIX = "spark.sql.execution.";
  private static final int DEFAULT_BATCH_ROWS = 10_000;

  static PythonRuntime of(SessionWorkers workers, Semantics settings) {
    ZoneId zone = settings.zone().normalized();
    Metadata conversions =
        new MetadataBuilder()
            .putString("zone", zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId())
            .putBoolean("binary_as_bytes", settings.flag(PREFIX + "pyspark.binaryAsBytes", true))
            .putBoolean(
                "safe_casts", settings.flag(PREFIX + "pandas.convertToArrowArraySafely", true))
            .putBoolean(
                "columns_by_name",
                settings.flag(
                    "spark.sql.legacy.execution.pandas.groupedMap.assignColumnsByName", true))
            .putBoolean(
                "integers_as_decimals",
                settings.flag(PREFIX + "pythonUDF.pandas.intToDecimalCoercionEnabled", false))
            .build();
    int rows = number(settings, "arrow.maxRecordsPerBatch", DEFAULT_BATCH_ROWS);
    boolean kills = settings.flag(PREFIX + "pyspark.udf.killOnIdleTimeout", false);
    int seconds = kills ? number(settings, "pyspark.udf.idleTimeoutSeconds", 0) : 0;
    return new PythonRuntime(
        workers,
        zone,
        conversions,
        rows > 0 ? rows : Integer.MAX_VALUE,
        Duration.ofSeconds(seconds));
  }

  private static int number(Semantics settings, String name, int otherwise) {
    String text = settings.setting(PREFIX + name, String.valueOf(otherwise)).strip();
    try {
      return Integer.parseInt(name.endsWith("Seconds") ? text.replaceFirst("s$", "") : text);
    } catch (NumberFormatException e) {
      throw PythonErrors.settingNotNumber(PREFIX + name, text);
    }
  }
}
