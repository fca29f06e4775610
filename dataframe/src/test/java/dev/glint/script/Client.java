package dev.glint.script;

import java.util.List;

/** A way to run SQL, on which scripts are replayed. Each has tables of its own. */
public interface Client extends AutoCloseable {
  /**
   * What a statement gave.
   *
   * @param types as {@code DataType.catalogString} writes them
   * @param rows each value as {@code show} prints it
   */
  record Answer(List<String> names, List<String> types, List<List<String>> rows) {}

  /**
   * Runs a statement to its end. The message of a failure starts with its condition in brackets.
   */
  Answer run(String sql) throws Exception;

  @Override
  void close();
}
