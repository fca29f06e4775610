package dev.glint.trim;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What to trim, and what a search of the bytecode cannot know. A line of the file is a word and a
 * pattern of class names, in which {@code *} is any text. A method is written {@code Class#name}.
 */
final class TrimRules {
  /** The first word of a line. */
  enum Directive {
    /** Classes that may be trimmed. Every method of all others is taken to run. */
    TRIM,
    /** Methods that are called by reflection. They stay if their class does. */
    KEEP,
    /** Classes that are loaded by name, and annotations that are read. */
    LOAD,
    /** Methods that never run in Glint. They throw, so what only they need goes. */
    CUT,
    /** Methods without a result whose work Glint does not need. They return at once. */
    SKIP,
    /** Methods of the libraries whose callers count as using reflection. */
    REFLECTIVE,
    /** Classes whose use of reflection the other lines cover. */
    REFLECTS
  }

  private final Map<Directive, Pattern> patterns = new EnumMap<>(Directive.class);

  /** Names are given without the {@code prefix} under which the libraries were moved. */
  TrimRules(List<String> lines, String prefix) {
    Map<Directive, List<String>> globs = new EnumMap<>(Directive.class);
    for (String line : lines) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] words = line.strip().split("\\s+", 2);
        globs
            .computeIfAbsent(
                Directive.valueOf(words[0].toUpperCase(Locale.ROOT)), word -> new ArrayList<>())
            .add(Pattern.quote((prefix + words[1]).replace('.', '/')).replace("*", "\\E.*\\Q"));
      }
    }
    globs.forEach(
        (directive, all) -> patterns.put(directive, Pattern.compile(String.join("|", all))));
  }

  boolean applies(Directive directive, String type) {
    Pattern pattern = patterns.get(directive);
    return pattern != null && pattern.matcher(type).matches();
  }

  boolean applies(Directive directive, ClassNode type, MethodNode method) {
    return applies(directive, type.name + "#" + method.name);
  }
}
