package dev.glint.optimizer.view;

import dev.glint.execution.scan.Source;

/**
 * A view whose rows are known to be those of its query, for as long as another query runs. The two
 * queries scan the very same source wherever they read the same rows.
 *
 * @param rows what is stored, with the columns of {@link ViewLayout#stored}
 */
public record MaterializedView(ViewLayout layout, Source rows) {}
