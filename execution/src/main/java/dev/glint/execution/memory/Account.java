package dev.glint.execution.memory;

/** Where an arena's bytes are counted. */
public interface Account {
  /** Counts nothing; for the few bytes that planning needs. */
  Account UNLIMITED =
      new Account() {
        @Override
        public void reserve(long bytes, String consumer) {}

        @Override
        public void release(long bytes) {}
      };

  /** Takes bytes from the budget, or fails with an error that names {@code consumer}. */
  void reserve(long bytes, String consumer);

  void release(long bytes);
}
