/** Writing a query's rows to files, all or nothing and durably. */
@NullMarked
package dev.glint.formats.output;

import org.jspecify.annotations.NullMarked;
