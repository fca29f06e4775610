package dev.glint.iceberg;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.text.Options;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.syntax.Statement.IfExists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.iceberg.AppendFiles;
import org.apache.iceberg.Schema;
import org.apache.iceberg.TableMetadata;
import org.apache.iceberg.Transaction;
import org.apache.iceberg.catalog.Catalog;
import org.apache.iceberg.catalog.TableIdentifier;
import org.apache.iceberg.exceptions.ValidationException;

/** CREATE TABLE and REPLACE TABLE. The table and its first rows appear in one commit. */
final class IcebergCreation {
  private IcebergCreation() {}

  static RowSink sink(
      Catalog catalog,
      TableIdentifier name,
      TableDescription table,
      IfExists ifExists,
      IcebergFailures failures) {
    if (!table.rules().equals(TableRules.NONE)) {
      throw GeneralErrors.unsupported(
          "constraints, generated or identity columns in an Iceberg table");
    } else if (!table.defaults().isEmpty()) {
      throw GeneralErrors.unsupported("a DEFAULT in a new Iceberg table");
    } else if (table.clustering() != null
        && (table.clustering().buckets() == 0
            || table.clustering().columns().size() > 1
            || !table.clustering().sortedBy().isEmpty())) {
      throw GeneralErrors.unsupported(
          "this clustering for an Iceberg table; use bucket(n, column) and WRITE ORDERED BY");
    }
    return failures.call(
        () -> {
          Catalog.TableBuilder builder = builder(catalog, name, table);
          boolean skipped = ifExists == IfExists.IGNORE && catalog.tableExists(name);
          Transaction transaction =
              ifExists == IfExists.REPLACE || skipped
                  ? builder.createOrReplaceTransaction()
                  : builder.createTransaction();
          return new IcebergSink(
              "new",
              transaction.table(),
              table.schema(),
              new Options(table.options()),
              failures,
              () -> !skipped,
              files -> {
                if (!files.isEmpty()) {
                  AppendFiles append = transaction.newAppend();
                  files.forEach(append::appendFile);
                  append.commit();
                }
                transaction.commitTransaction();
              });
        });
  }

  private static Catalog.TableBuilder builder(
      Catalog catalog, TableIdentifier name, TableDescription table) {
    Schema schema = new Schema(IcebergTypes.toIceberg(table.schema()).asStructType().fields());
    List<PartitionTransform> fields = new ArrayList<>(table.partitionFields());
    if (table.clustering() != null) {
      fields.add(
          PartitionTransform.of(
              "bucket", table.clustering().columns(), (long) table.clustering().buckets()));
    }
    // As in Spark, OPTIONS are properties too, unless they are for this write.
    Map<String, String> properties = new HashMap<>(table.options());
    properties
        .keySet()
        .removeIf(
            key ->
                key.startsWith(IcebergSink.SUMMARY_PREFIX)
                    || IcebergSink.OPTIONS.stream().anyMatch(key::equalsIgnoreCase));
    properties.putAll(table.properties());
    if (table.comment() != null) {
      properties.put(IcebergTable.COMMENT, table.comment());
    }

    Catalog.TableBuilder builder =
        catalog
            .buildTable(name, schema)
            .withPartitionSpec(IcebergTransforms.spec(fields, schema))
            .withProperties(properties);
    if (catalog instanceof FolderCatalog folders) {
      ValidationException.check(
          table.location() == null || table.location().equals(folders.folder(name)),
          "A Hadoop catalog chooses a table's LOCATION.");
      TableMetadata old = folders.newTableOps(name).current();
      return old == null ? builder : builder.withLocation(old.location());
    }
    return table.location() == null ? builder : builder.withLocation(table.location());
  }
}
