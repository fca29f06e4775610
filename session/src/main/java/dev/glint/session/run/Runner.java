package dev.glint.session.run;

import dev.glint.core.settings.Settings;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.Redaction;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.rdd.GlintContext;
import dev.glint.types.Semantics;
import java.util.Map;

/** Where, and under which settings, queries run. */
public record Runner(
    GlintContext context,
    Semantics semantics,
    Map<String, String> settings,
    StorageSettings storage,
    Redaction redaction,
    CacheManager caches) {
  public QueryOptions options() {
    return new QueryOptions(
        Settings.BATCH_SIZE.read(settings),
        context.defaultParallelism(),
        Settings.TASK_BYTES.read(settings),
        Settings.SPILL_BYTES.read(settings),
        !context.isLocal());
  }
}
