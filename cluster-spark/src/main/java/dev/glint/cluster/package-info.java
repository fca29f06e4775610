/**
 * The backend that runs stages on Apache Spark. Spark places and retries tasks and carries bytes;
 * what the tasks compute, and what the bytes mean, stays Glint's.
 */
@NullMarked
package dev.glint.cluster;

import org.jspecify.annotations.NullMarked;
