package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.mutable.MutableInt;
import org.apache.commons.lang3.tuple.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which classes an object file may name. Those of Commons Lang stand for any library's. */
class ObjectFileClassesTest extends ContextTestBase {
  @TempDir Path folder;

  private record Order(File scan, List<MutableInt> counts, Pair<String, String> route)
      implements Serializable {}

  private record Box(Object content) implements Serializable {}

  /** Reads a file in a JVM of its own, since a JVM's filter can be set only once. */
  static final class Reader {
    public static void main(String[] paths) {
      try (GlintContext context = new GlintContext("local", "reader")) {
        for (String path : paths) {
          try {
            System.out.println(context.objectFile(path).collect());
          } catch (GlintException e) {
            System.out.println(e.getMessage());
          }
        }
      }
    }
  }

  private String save(GlintContext context, Object... elements) {
    String path = folder.resolve("objects" + folder.toFile().list().length).toString();
    context.parallelize(Arrays.asList(elements), 1).saveAsObjectFile(path);
    return path;
  }

  @Test
  void valuesCollectionsAndTheProgramsClassesAreRead() {
    TreeSet<String> sorted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    sorted.add("a");
    Properties properties = new Properties();
    properties.put("k", new Hashtable<>(Map.of(1, 2)));
    Object[] elements = {
      new BigDecimal("1.5"),
      new UUID(1, 2),
      new Timestamp(3),
      new GregorianCalendar(2024, 1, 29),
      ZonedDateTime.parse("2024-02-29T12:00+01:00[Europe/Oslo]"),
      OffsetDateTime.parse("2024-02-29T12:00Z"),
      URI.create("urn:a"),
      Locale.ITALY,
      Optional.of('c'),
      EnumSet.of(DayOfWeek.MONDAY),
      new ConcurrentHashMap<>(Map.of("k", (short) 1)),
      Collections.unmodifiableList(new ArrayList<>(List.of(Map.entry(1, 2)))),
      properties,
      sorted,
      new int[][] {{1}},
      new Tuple3<>(1, "b", new Box(List.of(1))),
      new Order(new File("scan"), List.of(new MutableInt(2)), Pair.of("Oslo", "Lima"))
    };
    GlintContext context = context();

    assertThat(context.objectFile(save(context, elements)).collect()).containsExactly(elements);
  }

  @Test
  void anyOtherClassIsRefusedByNameWhereverItLies() throws IOException {
    GlintContext context = context();
    for (Object foreign : List.of(new MutableInt(1), new URL("file:/a"))) {
      List<Object> holders =
          List.of(
              foreign,
              new Box(foreign),
              new Object[] {foreign},
              new HashMap<>(Map.of("k", foreign)),
              Collections.singletonList(foreign),
              new ConcurrentHashMap<>(Map.of("k", new Box(foreign))));
      for (Object holder : holders) {
        String path = save(context, new Object[] {holder});
        assertThatThrownBy(context.objectFile(path)::collect)
            .hasMessageContainingAll(foreign.getClass().getName() + ", which " + path, "refused");
      }
    }
  }

  @Test
  void aContextTrustsItsOwnCheckpoint() {
    GlintContext context = context();
    context.setCheckpointDir(folder.toString());
    RDD<MutableInt> numbers =
        context.parallelize(List.of(1)).map(n -> new MutableInt(n.intValue()));
    numbers.checkpoint();
    numbers.count();

    assertThat(numbers.isCheckpointed()).isTrue();
    assertThat(numbers.collect()).containsExactly(new MutableInt(1));
  }

  @Test
  void theJvmsFilterAllowsAndRejects() throws IOException {
    GlintContext context = context();
    Process reader =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djdk.serialFilter=org.apache.commons.lang3.mutable.*;!" + Box.class.getName(),
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName(),
                save(context, new MutableInt(41)),
                save(context, new Box(1)))
            .redirectErrorStream(true)
            .start();

    assertThat(new String(reader.getInputStream().readAllBytes()))
        .contains("[41]", "$Box, which", "jdk.serialFilter rejects it");
  }
}
