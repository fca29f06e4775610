package dev.glint.cli.jshell;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.jshell.execution.LoaderDelegate;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;

/**
 * Holds the classes of snippets. None is ever changed: JShell gives a redefined class a new name,
 * so the RDDs and caches that hold objects of the old one stay valid.
 */
final class SnippetLoader extends ClassLoader {
  private final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();

  SnippetLoader(ClassLoader parent) {
    super("shell", parent);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] classFile = classFiles.get(name);
    if (classFile == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] checked = LoopInterruption.addChecks(classFile);
    return defineClass(name, checked, 0, checked.length);
  }

  LoaderDelegate forJShell() {
    return new LoaderDelegate() {
      @Override
      public void load(ClassBytecodes[] classes) {
        for (ClassBytecodes compiled : classes) {
          classFiles.put(compiled.name(), compiled.bytecodes());
        }
      }

      @Override
      public void classesRedefined(ClassBytecodes[] classes) {
        throw new UnsupportedOperationException("Classes are replaced, not redefined.");
      }

      @Override
      public void addToClasspath(String path) {
        throw new UnsupportedOperationException("The class path is that of the parent.");
      }

      @Override
      public Class<?> findClass(String name) throws ClassNotFoundException {
        return loadClass(name);
      }
    };
  }
}
