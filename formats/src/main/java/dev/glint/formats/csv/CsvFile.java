package dev.glint.formats.csv;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file of a table.
 *
 * @param width how many fields its records should have
 * @param columns the table's columns, as this file has them
 * @param survey null if nothing has needed one yet
 */
record CsvFile(CsvLayout layout, int width, List<CsvColumn> columns, @Nullable CsvFileScan survey)
    implements Serializable {}
