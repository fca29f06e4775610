package dev.glint.cli.profile;

import dev.glint.session.run.OperatorProfile;
import dev.glint.session.run.WorkProfile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one query did. Times are milliseconds from its start.
 *
 * @param tasks the first {@link Timeline#MAX_TASKS}
 */
public record QueryProfile(
    String sql,
    long rows,
    double millis,
    @Nullable OperatorProfile plan,
    WorkProfile work,
    List<Span> stages,
    List<Span> tasks) {
  /** A stage, or a task of one, and when it ran; {@code stage} counts the query's stages from 1. */
  record Span(int stage, String name, double start, double end) {}
}
