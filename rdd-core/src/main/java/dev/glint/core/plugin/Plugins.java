package dev.glint.core.plugin;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The jars on the class path, and those in the folder {@code plugins} beside Glint's jar. This
 * class loads only when something is asked for that the core lacks, so an unused plug-in is free.
 */
public final class Plugins {
  private static final List<File> JARS = jarsBesideGlint();
  private static final ClassLoader LOADER = open(JARS);

  private Plugins() {}

  /** The first provider of a service that is wanted; a program's own come before the folder's. */
  public static <S> @Nullable S find(Class<S> service, Predicate<? super S> wanted) {
    ClassLoader program = Thread.currentThread().getContextClassLoader();
    for (ClassLoader loader : program == null ? List.of(LOADER) : List.of(program, LOADER)) {
      for (S provider : ServiceLoader.load(service, loader)) {
        if (wanted.test(provider)) {
          return provider;
        }
      }
    }
    return null;
  }

  /** One provider of each class that provides a service. */
  public static <S> List<S> all(Class<S> service) {
    Map<Class<?>, S> providers = new LinkedHashMap<>();
    find(
        service,
        provider -> {
          providers.putIfAbsent(provider.getClass(), provider);
          return false;
        });
    return List.copyOf(providers.values());
  }

  /** Loads Glint's classes and those of the folder. */
  public static ClassLoader loader() {
    return LOADER;
  }

  /** The jars of the folder, by name. */
  public static List<File> jars() {
    return JARS;
  }

  /** The sentences for a user who asked for {@code what}, which a plug-in that is absent gives. */
  public static String missing(String plugin, String what) {
    return "%1$s needs the plug-in %2$s. Put glint-%2$s.jar in the folder plugins beside glint.jar or on the class path, or depend on dev.glint:glint-%2$s."
        .formatted(what, plugin);
  }

  private static List<File> jarsBesideGlint() {
    CodeSource source = Plugins.class.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return List.of();
    }
    try {
      File glint = new File(source.getLocation().toURI());
      // A program that has merged Glint into its own jar may keep other things in such a folder.
      File[] jars =
          new File(glint.getParentFile(), "plugins")
              .listFiles((folder, name) -> name.startsWith("glint-") && name.endsWith(".jar"));
      return jars == null || !glint.isFile() ? List.of() : Stream.of(jars).sorted().toList();
    } catch (URISyntaxException e) {
      throw new IllegalStateException("Cannot find the folder of " + source.getLocation(), e);
    }
  }

  private static ClassLoader open(List<File> jars) {
    List<URL> urls = new ArrayList<>();
    for (File jar : jars) {
      try {
        urls.add(jar.toURI().toURL());
      } catch (MalformedURLException e) {
        throw new IllegalStateException("Cannot open " + jar, e);
      }
    }
    ClassLoader own = Plugins.class.getClassLoader();
    return urls.isEmpty() ? own : new URLClassLoader("plugins", urls.toArray(URL[]::new), own);
  }
}
