package com.example;

import dev.glint.sql.GlintSession;

/** Writes a table of stanzas to the folder that is its argument, and queries it. */
public final class Packages {
  private Packages() {}

  public static void main(String[] arguments) {
    try (GlintSession session = GlintSession.builder().getOrCreate()) {
      session
          .sql(
              """
              SELECT * FROM VALUES ('bash', '5.2', 'shells'), ('zsh', NULL, 'shells'),
                ('vim', '9.1', 'editors') AS t(package, version, section)""")
          .write()
          .format("stanza")
          .partitionBy("section")
          .save(arguments[0]);
      session
          .read()
          .format("stanza")
          .load(arguments[0])
          .where("section = 'shells'")
          .orderBy("package")
          .collectAsList()
          .forEach(System.out::println);
    }
  }
}
