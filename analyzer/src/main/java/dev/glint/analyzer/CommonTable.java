package dev.glint.analyzer;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A name that WITH defines, linked to those that were defined before or around it. */
final class CommonTable {
  private final String name;
  private final @Nullable CommonTable enclosing;
  private final Function<AnalysisContext, Rowset> use;

  /** {@code use} gives the rows for one reference, with columns of their own. */
  CommonTable(String name, @Nullable CommonTable enclosing, Function<AnalysisContext, Rowset> use) {
    this.name = name;
    this.enclosing = enclosing;
    this.use = use;
  }

  String name() {
    return name;
  }

  @Nullable CommonTable enclosing() {
    return enclosing;
  }

  Rowset use(AnalysisContext environment) {
    return use.apply(environment).qualified(List.of(name));
  }
}
