package dev.glint.cli.jshell;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values of variables. JShell resets a variable when anything that its declaration names
 * is redefined, which would lose {@code words} whenever {@code lines} is typed again. Such a
 * variable is declared anew, without its initializer, and gets its value back.
 */
final class VariableKeeper {
  private record Reset(String type, @Nullable Object value) {}

  private final JShell jshell;
  private final InProcessExecution execution;
  private final Map<String, Field> fields = new HashMap<>();

  VariableKeeper(JShell jshell, InProcessExecution execution) {
    this.jshell = jshell;
    this.execution = execution;
  }

  /**
   * Undoes the resets among the events of one snippet, and tells of the types that had to change.
   */
  void restore(List<SnippetEvent> events, Consumer<String> feedback) {
    Map<String, Reset> resets = new LinkedHashMap<>();
    Set<String> replacedTypes = new HashSet<>();
    try {
      note(events, resets, replacedTypes);
      while (!resets.isEmpty()) {
        String name = resets.keySet().iterator().next();
        Reset reset = requireNonNull(resets.remove(name));
        // The value is of the class as it was, which no longer has a name.
        String type = reset.type();
        for (String replaced : replacedTypes) {
          type = type.replaceAll("(?<![\\w$.])" + Pattern.quote(replaced) + "(?![\\w$])", "Object");
        }
        List<SnippetEvent> declared = jshell.eval(type + " " + name + ";");
        note(declared, resets, replacedTypes);
        if (declared.get(0).status() != Snippet.Status.VALID) {
          type = "Object";
          note(jshell.eval("Object " + name + ";"), resets, replacedTypes);
        }
        resets.computeIfPresent(name, (same, again) -> new Reset(again.type(), reset.value()));
        if (!resets.containsKey(name)) {
          requireNonNull(fields.get(name)).set(null, reset.value());
        }
        if (!type.equals(reset.type())) {
          feedback.accept(
              name + " keeps its value, as " + type + ". To use the new class, make it again.");
        }
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("JShell's variables are public fields.", e);
    }
  }

  private void note(List<SnippetEvent> events, Map<String, Reset> resets, Set<String> replacedTypes)
      throws IllegalAccessException {
    for (SnippetEvent event : events) {
      if (event.snippet() instanceof TypeDeclSnippet type && event.isSignatureChange()) {
        replacedTypes.add(type.name());
      } else if (event.snippet() instanceof VarSnippet variable) {
        Field field = fields.get(variable.name());
        if (event.causeSnippet() == null && event.status() == Snippet.Status.VALID) {
          fields.put(variable.name(), execution.fieldOf(jshell, variable));
        } else if (event.causeSnippet() != null && event.status().isActive() && field != null) {
          resets.putIfAbsent(variable.name(), new Reset(variable.typeName(), field.get(null)));
        }
      }
    }
  }
}
