package dev.glint.jit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class ClassRewriterTest {
  @TempDir Path root;
  private Path folder;

  @BeforeEach
  void rewrite() throws Exception {
    folder = Files.createDirectories(root.resolve("dev/glint/jit"));
    Path compiled = Path.of(RewrittenSample.class.getResource("RewrittenSample.class").toURI());
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(compiled.getParent(), "RewrittenSample*")) {
      for (Path file : files) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    ClassRewriter.main(new String[] {root.toString()});
  }

  @Test
  void resultsStayTheSame() throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
      Supplier<?> rewritten =
          (Supplier<?>)
              loader.loadClass(RewrittenSample.class.getName()).getConstructor().newInstance();
      assertThat(rewritten.get()).isEqualTo(new RewrittenSample().get());
    }
  }

  @Test
  void onlyKernelsAndToStringAreLinkedAtRunTime() throws IOException {
    assertThat(
            classes().stream()
                .flatMap(type -> type.methods.stream())
                .flatMap(method -> Stream.of(method.instructions.toArray()))
                .filter(InvokeDynamicInsnNode.class::isInstance)
                .map(call -> ((InvokeDynamicInsnNode) call).name))
        .containsOnly("applyAsInt", "toString");
  }

  @Test
  void markedMethodsAreTooLargeToInline() throws IOException {
    assertThat(
            classes().stream()
                .flatMap(type -> type.methods.stream())
                .filter(method -> method.instructions.size() > 325)
                .map(method -> method.name))
        .contains("<init>", "sum");
  }

  @Test
  void secondRunChangesNothing() throws IOException {
    Map<Path, String> once = contents();
    ClassRewriter.main(new String[] {root.toString()});
    assertThat(contents()).isEqualTo(once);
  }

  @Test
  void sharedClassesGoWithTheirCallers() throws IOException {
    for (Path file : contents().keySet()) {
      if (file.getFileName().toString().startsWith("RewrittenSample")) {
        Files.delete(file);
      }
    }
    assertThat(contents()).isNotEmpty();
    ClassRewriter.main(new String[] {root.toString()});
    assertThat(contents()).isEmpty();
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  private List<ClassNode> classes() throws IOException {
    List<ClassNode> classes = new ArrayList<>();
    for (Path file : contents().keySet()) {
      ClassNode type = new ClassNode();
      new ClassReader(Files.readAllBytes(file)).accept(type, 0);
      classes.add(type);
    }
    return classes;
  }
}
