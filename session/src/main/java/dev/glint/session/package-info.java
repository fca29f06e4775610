/**
 * The SQL engine behind the Dataset API, JDBC and the command: sessions that run statements and
 * give batches. Internal; it knows nothing of rows or Datasets.
 */
@NullMarked
package dev.glint.session;

import org.jspecify.annotations.NullMarked;
