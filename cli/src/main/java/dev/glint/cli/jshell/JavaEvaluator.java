package dev.glint.cli.jshell;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.ExpressionSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/** Compiles and runs Java, with {@code sc}, {@code spark} and the usual imports. */
final class JavaEvaluator {
  private static final List<String> START =
      List.of(
          "import java.io.*;",
          "import java.math.*;",
          "import java.nio.file.*;",
          "import java.time.*;",
          "import java.util.*;",
          "import java.util.stream.*;",
          "import dev.glint.rdd.*;",
          "import dev.glint.rdd.function.*;",
          "import dev.glint.sql.*;",
          "import dev.glint.sql.expressions.*;",
          "import dev.glint.sql.types.*;",
          "import dev.glint.sql.udf.*;",
          "import static dev.glint.sql.functions.*;",
          "GlintSession spark = GlintSession.active();",
          "GlintContext sc = spark.context();");

  /** A snippet did not compile, or threw the cause. The message is for the user. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private final InProcessExecution execution;
  private final JShell jshell;
  private final VariableKeeper keeper;
  private @Nullable String lastResult;

  /** Takes a second or two. {@code parent} must load the classes of {@code classPath}. */
  JavaEvaluator(ClassLoader parent, List<String> classPath) {
    execution = new InProcessExecution(new SnippetLoader(parent));
    jshell =
        JShell.builder()
            .executionEngine(execution, Map.of())
            .compilerOptions(
                "--class-path", String.join(File.pathSeparator, classPath), "-parameters")
            .build();
    keeper = new VariableKeeper(jshell, execution);
    START.forEach(snippet -> evaluate(snippet, false, said -> {}));
    lastResult = null;
  }

  SourceCodeAnalysis analysis() {
    return jshell.sourceCodeAnalysis();
  }

  /** Whether the user has a variable, a method or a class of this name. */
  boolean declares(String name) {
    return jshell
        .snippets()
        .anyMatch(
            snippet ->
                snippet instanceof DeclarationSnippet declared
                    && declared.name().equals(name)
                    && jshell.status(snippet).isActive());
  }

  /** Each variable with its type. */
  List<String> variables() {
    return jshell.variables().map(variable -> variable.typeName() + " " + variable.name()).toList();
  }

  /** Ends the running snippet. Any thread may call this. */
  void interrupt() {
    execution.stop();
  }

  /**
   * Runs the snippets of a text, up to the first that fails. A text that starts with a dot goes on
   * from the last result.
   *
   * @param echoes whether values are told to {@code feedback}
   */
  void run(String text, boolean echoes, Consumer<String> feedback) {
    String rest =
        lastResult != null && text.matches("(?s)\\s*\\.\\s*\\p{Alpha}.*")
            ? lastResult + text.strip()
            : text;
    while (!rest.isBlank()) {
      SourceCodeAnalysis.CompletionInfo first = analysis().analyzeCompletion(rest);
      if (first.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
        return;
      }
      // For what is broken or unfinished, the compiler has the better message.
      boolean whole = !first.completeness().isComplete();
      evaluate((whole ? rest : first.source()).strip(), echoes, feedback);
      rest = whole ? "" : first.remaining();
    }
  }

  private void evaluate(String source, boolean echoes, Consumer<String> feedback) {
    try {
      List<SnippetEvent> events = jshell.eval(source);
      keeper.restore(events, feedback);
      for (SnippetEvent event : events) {
        if (event.causeSnippet() == null) {
          check(event, source);
          describe(event, source, echoes, feedback);
        } else if (event.snippet() instanceof DeclarationSnippet declared
            && isWaiting(jshell.status(declared))) {
          feedback.accept(waiting(declared));
        }
      }
    } finally {
      execution.forget();
    }
  }

  private void check(SnippetEvent event, String source) {
    Throwable thrown = execution.failure();
    if (event.status() == Snippet.Status.REJECTED) {
      throw new Failure(errors(event.snippet(), source), null);
    } else if (event.exception() instanceof UnresolvedReferenceException unresolved) {
      throw new Failure(waiting(unresolved.getSnippet()), null);
    } else if (event.exception() != null) {
      Throwable failure = thrown == null ? event.exception() : thrown;
      throw new Failure(SnippetFeedback.exception(failure), failure);
    }
  }

  private void describe(
      SnippetEvent event, String source, boolean echoes, Consumer<String> feedback) {
    Snippet snippet = event.snippet();
    if (snippet instanceof DeclarationSnippet declared && isWaiting(event.status())) {
      feedback.accept(waiting(declared));
      return;
    }
    String name =
        snippet instanceof VarSnippet variable
            ? variable.name()
            : snippet instanceof ExpressionSnippet expression ? expression.name() : null;
    if (name == null || event.value() == null) {
      return;
    }
    lastResult = name;
    boolean expression =
        snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND
            || snippet.subKind() == Snippet.SubKind.VAR_VALUE_SUBKIND;
    Object value = execution.valueOf(event);
    try {
      if (echoes) {
        feedback.accept(
            execution.asUserCode(
                () ->
                    expression && !source.matches("(?s).*;\\s*(//[^\\n]*)?")
                        ? SnippetFeedback.inspected(source, name, value)
                        : SnippetFeedback.variable(name, value)));
      }
    } catch (Exception | AssertionError | LinkageError e) {
      throw new Failure(SnippetFeedback.exception(e), e);
    }
  }

  private static boolean isWaiting(Snippet.Status status) {
    return status == Snippet.Status.RECOVERABLE_DEFINED
        || status == Snippet.Status.RECOVERABLE_NOT_DEFINED;
  }

  private String waiting(DeclarationSnippet snippet) {
    String missing = jshell.unresolvedDependencies(snippet).collect(Collectors.joining(", "));
    return snippet.name()
        + " cannot be used until "
        + (missing.isEmpty()
            ? "this is mended:\n" + errors(snippet, snippet.source())
            : "this is declared: " + missing + ".");
  }

  private String errors(Snippet snippet, String source) {
    String errors =
        jshell
            .diagnostics(snippet)
            .filter(Diag::isError)
            .map(error -> SnippetFeedback.compileError(error, source))
            .distinct()
            .collect(Collectors.joining("\n"));
    return errors.isEmpty() ? "Error: this does not compile:\n" + source : errors;
  }
}
