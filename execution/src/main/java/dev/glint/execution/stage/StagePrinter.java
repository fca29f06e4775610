package dev.glint.execution.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Prints the stages that a pipeline is expected to need, each with its operators. */
public final class StagePrinter {
  private final Map<Stage<?>, Integer> numbers = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  private StagePrinter() {}

  /** A stage comes after those that it waits for. */
  public static String print(Pipeline result) {
    StagePrinter printer = new StagePrinter();
    printer.print("result", result);
    return printer.text.toString();
  }

  private int print(String purpose, Pipeline pipeline) {
    SortedSet<Integer> inputs = new TreeSet<>();
    printInputs(pipeline.inputs, inputs);
    int number = numbers.size() + 1;
    text.append("Stage ").append(number).append(": ").append(purpose);
    if (!inputs.isEmpty()) {
      text.append(
          inputs.stream().map(String::valueOf).collect(Collectors.joining(", ", " (after ", ")")));
    }
    text.append('\n');
    printOperators(pipeline, 1);
    return number;
  }

  private void printInputs(List<GraphNode> nodes, Set<Integer> found) {
    for (GraphNode node : nodes) {
      if (node instanceof Stage<?> stage) {
        if (!numbers.containsKey(stage)) {
          numbers.put(stage, print(stage.purpose, stage.pipeline));
        }
        found.add(numbers.get(stage));
      } else {
        printInputs(node.expectedInputs(), found);
      }
    }
  }

  private void printOperators(Pipeline pipeline, int depth) {
    Supplier<String> operator = pipeline.operator;
    if (operator != null) {
      text.append("  ".repeat(depth)).append(operator.get()).append('\n');
    }
    for (Pipeline source : pipeline.sources) {
      printOperators(source, operator == null ? depth : depth + 1);
    }
  }
}
