package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import dev.glint.types.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A switch on a {@link Kind}, its family or its representation lists every constant, or has a
 * default that throws. Otherwise a new type would silently take another's branch. The sources are
 * only parsed, so such a switch is known by its labels.
 */
class KindSwitchTest {
  private static final List<List<String>> ENUMS =
      Stream.<Enum<?>[]>of(Kind.values(), Kind.Family.values(), Kind.Representation.values())
          .map(constants -> Arrays.stream(constants).map(Enum::name).toList())
          .toList();

  @Test
  void noSwitchHasASilentDefault() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path folder :
          modules
              .map(module -> module.resolve("src/main/java"))
              .filter(Files::isDirectory)
              .toList()) {
        try (Stream<Path> files = Files.walk(folder)) {
          for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
            String text = Files.readString(file);
            if (text.contains("switch (") && (text.contains("Kind") || text.contains("kind"))) {
              sources.add(file);
            }
          }
        }
      }
    }
    assertThat(sources).anyMatch(file -> file.endsWith("TypeOperators.java"));
    assertThat(silentSwitches(sources)).isEmpty();
  }

  @Test
  void aSilentDefaultAndAnIncompleteStatementAreFound(@TempDir Path folder) throws IOException {
    String source =
        """
        class Sample {
          void run(Kind kind) {
            int a = switch (kind) { case DATE -> 1; default -> 0; };
            switch (kind.family()) { case INTEGRAL -> run(kind); }
            int b = switch (kind) { case DATE -> 1; default -> throw kind.unexpected(); };
          }
        }
        """;
    Path file = Files.writeString(folder.resolve("Sample.java"), source);
    assertThat(silentSwitches(List.of(file)))
        .containsExactly(file + ": switch (kind)", file + ": switch (kind.family())");
  }

  private static List<String> silentSwitches(List<Path> sources) throws IOException {
    List<String> found = new ArrayList<>();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        new TreeScanner<Void, Void>() {
          @Override
          public Void visitSwitch(SwitchTree tree, Void unused) {
            check(tree.getExpression(), tree.getCases(), false);
            return super.visitSwitch(tree, unused);
          }

          @Override
          public Void visitSwitchExpression(SwitchExpressionTree tree, Void unused) {
            check(tree.getExpression(), tree.getCases(), true);
            return super.visitSwitchExpression(tree, unused);
          }

          private void check(
              ExpressionTree selector, List<? extends CaseTree> cases, boolean isExpression) {
            // Another enum may switch on itself with constants of the same names.
            boolean onItself =
                selector.toString().equals("(this)")
                    && !unit.getSourceFile().getName().endsWith("Kind.java");
            if (!onItself && isSilent(cases, isExpression)) {
              found.add(unit.getSourceFile().getName() + ": switch " + selector);
            }
          }
        }.scan(unit, null);
      }
    }
    return found;
  }

  private static boolean isSilent(List<? extends CaseTree> cases, boolean isExpression) {
    List<String> labels =
        cases.stream()
            .flatMap(branch -> branch.getExpressions().stream())
            .map(Object::toString)
            .toList();
    if (ENUMS.stream().noneMatch(names -> names.containsAll(labels))) {
      return false;
    }
    return cases.stream()
        .filter(branch -> branch.getExpressions().isEmpty())
        .findAny()
        .map(otherwise -> !(otherwise.getBody() instanceof ThrowTree))
        .orElse(!isExpression && ENUMS.stream().noneMatch(labels::containsAll));
  }
}
