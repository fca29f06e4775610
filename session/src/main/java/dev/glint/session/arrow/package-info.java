/**
 * Arrow IPC streams as tables, and the adapters between such streams and the vectors of Arrow's
 * Java library.
 */
@NullMarked
package dev.glint.session.arrow;

import org.jspecify.annotations.NullMarked;
