package dev.glint.session.warehouse;

import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.TableDescription;
import java.util.List;

/** One step from a version of the warehouse towards the next. A commit is a list of them. */
public sealed interface Change {
  /** Adds a database. */
  record PutDatabase(DatabaseDescription database) implements Change {}

  /** Removes a database that is empty. */
  record DropDatabase(String name) implements Change {}

  /** Adds a view under a free name. */
  record PutView(StoredView view) implements Change {}

  /** Removes a view. */
  record DropView(ObjectName name) implements Change {}

  /** Adds a function under a free name. */
  record PutFunction(StoredFunction function) implements Change {}

  /** Removes a function. */
  record DropFunction(ObjectName name) implements Change {}

  /** Adds a table under a free name, or describes the table of that id anew. */
  record PutTable(String id, TableDescription table, ColumnHistory history) implements Change {
    /** A table whose columns have never changed. */
    public PutTable(String id, TableDescription table) {
      this(id, table, ColumnHistory.NONE);
    }
  }

  /** Removes a table with its fragments. */
  record DropTable(String id) implements Change {}

  /** Removes fragments of a partition, or adds some. If it does both, they hold the same rows. */
  record Rewrite(String id, PartitionKey partition, List<String> removed, List<Fragment> added)
      implements Change {
    public boolean changesRows() {
      return removed.isEmpty() || added.isEmpty();
    }
  }
}
