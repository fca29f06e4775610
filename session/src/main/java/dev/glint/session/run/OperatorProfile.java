package dev.glint.session.run;

import dev.glint.execution.runtime.OperatorMetrics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one operator of a finished query did.
 *
 * @param description the operator as EXPLAIN prints it
 * @param estimatedRows NaN if the optimizer made no estimate
 * @param metrics null if the operator never ran
 * @param inputs none for a shared operator, after its first mention
 */
public record OperatorProfile(
    String description,
    double estimatedRows,
    @Nullable OperatorMetrics metrics,
    List<OperatorProfile> inputs) {}
