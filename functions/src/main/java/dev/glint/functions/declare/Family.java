package dev.glint.functions.declare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Functions on one topic. A subclass declares them in its constructor. */
public abstract class Family {
  private final String title;
  private final List<Declaration> declarations = new ArrayList<>();

  /** Families with the same title share a section of the reference page. */
  protected Family(String title) {
    this.title = title;
  }

  public final String title() {
    return title;
  }

  public final List<Declaration> declarations() {
    return Collections.unmodifiableList(declarations);
  }

  protected final Declaration scalar(String name, String description) {
    return declare(Declaration.Role.SCALAR, name, description);
  }

  /** Resolves to an expression over {@link Invocation#aggregate aggregate calls}. */
  protected final Declaration aggregate(String name, String description) {
    return declare(Declaration.Role.AGGREGATE, name, description);
  }

  /** Resolves to an expression over {@code WindowCall}s. */
  protected final Declaration window(String name, String description) {
    return declare(Declaration.Role.WINDOW, name, description);
  }

  /** Resolves to an {@code Explode}. */
  protected final Declaration generator(String name, String description) {
    return declare(Declaration.Role.GENERATOR, name, description);
  }

  /** A function that syntax or another function stands on; its name starts with a dollar sign. */
  protected final Declaration internal(String name, String description) {
    return scalar(name, description).unlisted();
  }

  private Declaration declare(Declaration.Role role, String name, String description) {
    Declaration declaration = new Declaration(role, name, description);
    declarations.add(declaration);
    return declaration;
  }
}
