package dev.glint.trim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarTrimmerTest {
  private static final String SHAPES =
      """
      package lib;
      public class Shapes {
        public static class Shape {
          public int corners() { return 0; }
          public int unused() { return new Unused().hashCode(); }
          public String toString() { return "a shape"; }
        }
        public static class Square extends Shape { public int corners() { return Sizes.FOUR; } }
        interface Sizes { int FOUR = Integer.parseInt("4"); }
        static class Unused {}
        static class Optional { static void run() {} }
        public static Shape square() { return ((java.util.function.Supplier<Shape>) Square::new).get(); }
        public static void optional() { Optional.run(); }
        public static String byName() { return "found"; }
        public static Object reflect() throws Exception { return Shapes.class.getMethod("by" + "Name").invoke(null); }
      }
      """;

  @TempDir Path folder;

  @Test
  void keepsWhatRunsAndRemovesTheRest() throws Exception {
    Path jar = jar("return lib.Shapes.square() + \" \" + lib.Shapes.square().corners();");
    trim(jar);
    assertThat(run(jar)).isEqualTo("a shape 4");
    try (URLClassLoader loader = open(jar)) {
      assertThat(loader.getResource("lib/Shapes$Unused.class")).isNull();
      assertThat(loader.loadClass("lib.Shapes$Shape").getDeclaredMethods())
          .extracting(Method::getName)
          .containsExactlyInAnyOrder("corners", "toString");
    }
  }

  @Test
  void refusesReflectionUntilTheRulesCoverIt() throws Exception {
    Path jar = jar("return lib.Shapes.reflect();");
    assertThatThrownBy(() -> trim(jar))
        .hasMessageContainingAll("reflection in lib/Shapes#reflect", "used by App#run");
    trim(jar, "reflects lib.Shapes", "keep lib.Shapes#by*");
    assertThat(run(jar)).isEqualTo("found");
  }

  @Test
  void refusesAMissingClassUnlessItsUserIsCutOrSkipped() throws Exception {
    Path jar = jar("lib.Shapes.optional(); return \"done\";");
    assertThatThrownBy(() -> trim(jar)).hasMessageContaining("lacks lib/Shapes$Optional");
    Path copy = Files.copy(jar, folder.resolve("copy.jar"));
    trim(jar, "skip lib.Shapes#optional");
    assertThat(run(jar)).isEqualTo("done");
    trim(copy, "cut lib.Shapes#optional");
    assertThatThrownBy(() -> run(copy)).hasCauseInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void storesTheClassesThatAProgramLoads() throws Exception {
    Path jar = jar("return lib.Shapes.square();");
    StartupClasses.main(new String[] {jar.toString(), "App"});
    assertThat(run(jar)).hasToString("a shape");
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.getEntry("lib/Shapes$Square.class").getMethod()).isEqualTo(ZipEntry.STORED);
      assertThat(zip.getEntry("lib/Shapes$Unused.class").getMethod()).isEqualTo(ZipEntry.DEFLATED);
    }
  }

  /** The library, without its optional class, and a program with this body. */
  private Path jar(String body) throws IOException {
    Path library = Files.writeString(folder.resolve("Shapes.java"), SHAPES);
    Path program =
        Files.writeString(
            folder.resolve("App.java"),
            "public class App { public static void main(String[] a) throws Exception { run(); } public static Object run() throws Exception { "
                + body
                + " } }");
    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("all.jar");
    tool("javac", "-proc:none", "-d", classes.toString(), library.toString(), program.toString());
    Files.delete(classes.resolve("lib/Shapes$Optional.class"));
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private static void trim(Path jar, String... more) throws IOException {
    List<String> rules = new ArrayList<>(List.of(more));
    rules.add("trim lib.*");
    JarTrimmer.trim(jar, new TrimRules(rules, ""));
  }

  private static Object run(Path jar) throws Exception {
    try (URLClassLoader loader = open(jar)) {
      return loader.loadClass("App").getMethod("run").invoke(null);
    }
  }

  private static URLClassLoader open(Path jar) throws IOException {
    return new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
  }
}
