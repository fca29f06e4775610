package dev.glint.cli.jshell;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import jdk.jshell.JShell;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/**
 * Runs snippets on the caller's thread. JShell passes on only the text of a value or an exception,
 * so the objects themselves are kept here.
 */
final class InProcessExecution extends DirectExecutionControl implements ExecutionControlProvider {
  private final SnippetLoader loader;
  private final List<@Nullable Object> values = new ArrayList<>();
  private @Nullable Throwable failure;
  private @Nullable Thread running;
  private @Nullable Field lastRead;

  InProcessExecution(SnippetLoader loader) {
    super(loader.forJShell());
    this.loader = loader;
  }

  @Override
  public String name() {
    return "glint";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return this;
  }

  /** Gives the value's place among {@link #values} for its text. */
  @Override
  protected String invoke(Method snippet) throws Exception {
    try {
      values.add(asUserCode(() -> snippet.invoke(null)));
      return String.valueOf(values.size() - 1);
    } catch (InvocationTargetException e) {
      failure = e.getCause();
      throw e;
    } catch (CancellationException e) {
      failure = e;
      throw new InvocationTargetException(e);
    }
  }

  /** Runs code whose jobs see the snippets' classes, and which {@link #stop} ends. */
  <T extends @Nullable Object> T asUserCode(Callable<T> code) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    setRunning(thread);
    try {
      // Ctrl-C may have come while the snippet was being compiled.
      Cancellation.checkCaller();
      return code.call();
    } finally {
      setRunning(null);
      thread.setContextClassLoader(own);
    }
  }

  /** An interrupt must reach only a snippet: it would close the jars that the compiler reads. */
  private synchronized void setRunning(@Nullable Thread thread) {
    running = thread;
    LoopInterruption.request(false);
    Thread.interrupted();
  }

  @Override
  public synchronized void stop() {
    if (running != null) {
      LoopInterruption.request(true);
      running.interrupt();
    }
  }

  /** The value of a variable or an expression that has just run. */
  @Nullable Object valueOf(SnippetEvent event) {
    return values.get(Integer.parseInt(event.value()));
  }

  /** The static field behind a variable. JShell names its class only when it asks for its value. */
  Field fieldOf(JShell jshell, VarSnippet variable) {
    jshell.varValue(variable);
    return requireNonNull(lastRead);
  }

  @Override
  public String varValue(String className, String variable) throws InternalException {
    try {
      lastRead = findClass(className).getDeclaredField(variable);
      lastRead.setAccessible(true);
      return "";
    } catch (ReflectiveOperationException e) {
      throw new InternalException(e.toString());
    }
  }

  /** What the last snippet threw, if anything. */
  @Nullable Throwable failure() {
    return failure;
  }

  void forget() {
    values.clear();
    failure = null;
  }

  /** As JShell writes a value: a string in quotes, and an array with its elements. */
  static String text(@Nullable Object value) {
    return valueString(value);
  }
}
