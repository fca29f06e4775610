package dev.glint.analyzer;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.FileMetadataColumn;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.MetadataBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The hidden column {@code _metadata} of a table of files. Few queries name it, so a query is first
 * resolved without, and again with it if that name was missed.
 */
final class MetadataColumns {
  private static final String NAME = "_metadata";

  /** Spark's mark of such a column. */
  private static final String MARK = "__metadata_col";

  private MetadataColumns() {}

  /** Whether a name may be the column's, or that of a field of it. */
  static boolean isNamedBy(List<String> name) {
    return name.get(0).equalsIgnoreCase(NAME);
  }

  static boolean wasMissed(SqlError error) {
    return (error.condition().startsWith("UNRESOLVED_COLUMN")
            || error.condition().startsWith("CANNOT_RESOLVE_STAR"))
        && error.detail().toLowerCase(Locale.ROOT).contains(NAME);
  }

  static boolean is(ScopeColumn column) {
    return column.metadata().contains(MARK);
  }

  /** The rows with the column, if it is wanted and each of them comes from one table of files. */
  static Rowset offered(Rowset rows, AnalysisContext environment) {
    LogicalPlan leaf = rows.plan();
    while (environment.offersFileMetadata() && leaf instanceof LogicalPlan.Widenable node) {
      leaf = node.input();
    }
    if (!environment.offersFileMetadata()
        || !(leaf instanceof LogicalPlan.Scan scan && scan.source().inFiles())
        || rows.scope().hidden().stream().anyMatch(MetadataColumns::is)) {
      return rows;
    }
    List<Expression> fields =
        new ArrayList<>(
            List.of(
                Literal.of("file_path"), FileMetadataColumn.PATH,
                Literal.of("file_name"), FileMetadataColumn.BASE_NAME,
                Literal.of("file_size"), FileMetadataColumn.BLOCK_LENGTH,
                Literal.of("file_block_start"), FileMetadataColumn.BLOCK_START,
                Literal.of("file_block_length"), FileMetadataColumn.BLOCK_LENGTH,
                Literal.of("file_modification_time"), FileMetadataColumn.MODIFIED));
    if ("parquet".equalsIgnoreCase(scan.source().fileFormat())) {
      fields.addAll(List.of(Literal.of("row_index"), FileMetadataColumn.ROW_INDEX));
    }
    PlanBuilder plan = new PlanBuilder(rows.plan());
    ScopeColumn column =
        new ScopeColumn(
                plan.add(NAME, environment.call("named_struct", fields.toArray(Expression[]::new))))
            .with(new MetadataBuilder().putString(MARK, NAME).build())
            .qualified(rows.columns().isEmpty() ? List.of() : rows.columns().get(0).qualifier());
    return new Rowset(
        plan.plan(),
        new Scope(
            rows.columns(),
            Lists.concat(rows.scope().hidden(), List.of(column)),
            rows.scope().below(),
            null));
  }
}
