package dev.glint.cli.port;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The types and errors that javac finds in sources, given Glint but none of the program's other
 * libraries. It writes nothing, and runs no annotation processor.
 */
final class Compilation implements AutoCloseable {
  private static final List<String> OPTIONS =
      List.of(
          "-proc:none",
          "-sourcepath",
          "",
          "-Xmaxerrs",
          "1000000",
          "-Xdiags:verbose",
          "-XDshould-stop.ifError=FLOW");

  private final Map<URI, List<Diagnostic<? extends JavaFileObject>>> errorsByFile = new HashMap<>();
  private final Map<URI, CompilationUnitTree> units = new HashMap<>();
  private final StandardJavaFileManager files;
  private final JavacTask task;
  private final Trees trees;

  Compilation(List<PortedFile> sources) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    files = compiler.getStandardFileManager(null, null, null);
    List<SourceText> texts =
        sources.stream()
            .filter(file -> !file.endsWith("module-info.java"))
            .map(SourceText::new)
            .toList();
    task =
        (JavacTask) compiler.getTask(Writer.nullWriter(), files, diagnostics, OPTIONS, null, texts);
    trees = Trees.instance(task);
    try {
      task.parse().forEach(unit -> units.put(unit.getSourceFile().toUri(), unit));
      task.analyze();
      for (Diagnostic<? extends JavaFileObject> found : diagnostics.getDiagnostics()) {
        if (found.getKind() == Diagnostic.Kind.ERROR && found.getSource() != null) {
          errorsByFile
              .computeIfAbsent(found.getSource().toUri(), file -> new ArrayList<>())
              .add(found);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Unit unit(PortedFile file) {
    return new Unit(file, requireNonNull(units.get(file.path().toUri())));
  }

  @Override
  public void close() {
    try {
      files.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One file's tree. */
  final class Unit {
    final PortedFile file;
    final CompilationUnitTree tree;
    final List<Diagnostic<? extends JavaFileObject>> errors;

    private Unit(PortedFile file, CompilationUnitTree tree) {
      this.file = file;
      this.tree = tree;
      this.errors = errorsByFile.getOrDefault(tree.getSourceFile().toUri(), List.of());
    }

    int start(Tree node) {
      return (int) trees.getSourcePositions().getStartPosition(tree, node);
    }

    /** The offset after a node; negative for one that the compiler made up. */
    int end(Tree node) {
      return (int) trees.getSourcePositions().getEndPosition(tree, node);
    }

    boolean hasError(int start, int end) {
      return errors.stream()
          .anyMatch(error -> error.getPosition() >= start && error.getPosition() < end);
    }

    /** The type of a node below {@code parent}, if it is a class that the compiler knows. */
    @Nullable TypeMirror classOf(TreePath parent, Tree node) {
      TypeMirror type = trees.getTypeMirror(new TreePath(parent, node));
      return type != null && type.getKind() == TypeKind.DECLARED ? type : null;
    }

    boolean isA(@Nullable TypeMirror type, String className) {
      TypeElement named = task.getElements().getTypeElement(className);
      Types types = task.getTypes();
      return type != null
          && named != null
          && types.isSubtype(types.erasure(type), types.erasure(named.asType()));
    }
  }

  /** A file whose bytes beyond ASCII pass for letters, so that its encoding does not matter. */
  private static final class SourceText extends SimpleJavaFileObject {
    private static final Pattern WIDE_CHARACTER = Pattern.compile("'[\\x80-\\xff]{2,3}'");
    private static final int LETTERS = 0x4e00;

    private final String text;

    SourceText(PortedFile file) {
      super(file.path().toUri(), Kind.SOURCE);
      char[] characters =
          WIDE_CHARACTER
              .matcher(file.text())
              .replaceAll(literal -> "'x'" + " ".repeat(literal.group().length() - 3))
              .toCharArray();
      for (int i = 0; i < characters.length; i++) {
        characters[i] = (char) (characters[i] < 0x80 ? characters[i] : LETTERS + characters[i]);
      }
      text = new String(characters);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }
}
