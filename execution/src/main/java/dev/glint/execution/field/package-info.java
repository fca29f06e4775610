/** The text of one field of a record, for CSV and XML. */
@NullMarked
package dev.glint.execution.field;

import org.jspecify.annotations.NullMarked;
