package dev.glint.execution.xml;

import dev.glint.execution.text.TextOptions;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows an XPath that only steps down to children, such as {@code /a/b[2]/text()} or {@code
 * a/@id}, without a DOM. An instance belongs to one thread.
 */
public final class PlainXpath {
  private static final String NAME = "(?!(?:and|or|div|mod|quo|xmlns)\\b)[A-Za-z_][\\w.-]*+";
  private static final String STEP = NAME + "(?:\\[[1-9][0-9]{0,5}])?";
  private static final String TEXT = "text()";
  private static final Pattern PATH =
      Pattern.compile("/?" + STEP + "(?:/" + STEP + "(?!\\())*(?:/text\\(\\)|/@" + NAME + ")?");

  /** The nodes of a name; or only the one at a position, from 1, among them. */
  private record Step(String name, int position) {}

  private final List<Step> steps = new ArrayList<>();
  private final PlainXmlParser parser;

  private PlainXpath(String path) {
    for (String step : path.substring(path.startsWith("/") ? 1 : 0).split("/", -1)) {
      int bracket = step.indexOf('[');
      steps.add(
          bracket < 0
              ? new Step(step, 0)
              : new Step(
                  step.substring(0, bracket),
                  Integer.parseInt(step, bracket + 1, step.length() - 1, 10)));
    }
    // The nodes are named as their steps are written.
    Map<String, String> names = Map.of("attributePrefix", "@", "valueTag", TEXT);
    this.parser =
        new PlainXmlParser(XmlOptions.of(new TextOptions(names, Semantics.DEFAULT)), true, true);
  }

  /** Null if the path is of another kind. */
  public static @Nullable PlainXpath of(String path) {
    return PATH.matcher(path).matches() ? new PlainXpath(path) : null;
  }

  /** The nodes at the path in document order, or null if the document needs a DOM. */
  public @Nullable List<XmlNode> find(String document) {
    // Comments and CDATA sections part a DOM's runs of text, and not the parser's.
    XmlNode root = document.contains("<!") ? null : parser.parse(document);
    List<XmlNode> found = new ArrayList<>();
    return root != null && parser.endsAfterRoot() && collect(List.of(root), 0, found)
        ? found
        : null;
  }

  /** False if a name on the way has a prefix. */
  private boolean collect(List<XmlNode> candidates, int level, List<XmlNode> found) {
    Step step = steps.get(level);
    int position = 0;
    for (XmlNode node : candidates) {
      if (node.name().equals(step.name) && (step.position == 0 || ++position == step.position)) {
        if (level + 1 == steps.size()) {
          found.add(node);
        } else if (!collect(node.members(), level + 1, found)) {
          return false;
        }
      } else if (node.name().indexOf(':') >= 0 && !node.name().startsWith("@xmlns:")) {
        return false;
      }
    }
    return true;
  }

  /** The text of an attribute or a run, and null for an element. */
  public static @Nullable String nodeValue(XmlNode node) {
    return node.role() == XmlNode.Role.ELEMENT ? null : node.text();
  }

  /** All the text within a node. */
  public static String stringValue(XmlNode node) {
    StringBuilder text = new StringBuilder(node.text());
    for (XmlNode member : node.members()) {
      if (member.role() != XmlNode.Role.ATTRIBUTE) {
        text.append(stringValue(member));
      }
    }
    return text.toString();
  }
}
