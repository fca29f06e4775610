package dev.glint.execution.xml;

import java.util.List;

/**
 * An element, an attribute or a run of text.
 *
 * @param name the field that it belongs in: an attribute's has the prefix, and that of text is the
 *     value tag
 * @param text that of an attribute or a run, and empty for an element
 * @param members an element's attributes, then its elements and runs of text in their order
 */
public record XmlNode(Role role, String name, String text, List<XmlNode> members) {
  enum Role {
    ELEMENT,
    ATTRIBUTE,
    TEXT
  }

  /** Whether this only lays out the elements around it. */
  boolean isSpace() {
    return role == Role.TEXT && text.isBlank();
  }

  boolean has(Role wanted) {
    for (XmlNode member : members) {
      if (member.role == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Whether there is nothing to it but text. */
  boolean isPlain() {
    return !has(Role.ELEMENT) && !has(Role.ATTRIBUTE);
  }

  /** What stands between an element's tags, with references resolved; or else the text. */
  String content(String attributePrefix) {
    if (role != Role.ELEMENT) {
      return text;
    } else if (members.size() == 1 && members.get(0).role == Role.TEXT) {
      return members.get(0).text;
    }
    StringBuilder content = new StringBuilder();
    for (XmlNode member : members) {
      if (member.role != Role.ATTRIBUTE) {
        content.append(member.role == Role.TEXT ? member.text : member.markup(attributePrefix));
      }
    }
    return content.toString();
  }

  /** An element with its tags. */
  private String markup(String attributePrefix) {
    StringBuilder markup = new StringBuilder("<").append(name);
    for (XmlNode member : members) {
      if (member.role == Role.ATTRIBUTE) {
        markup.append(' ').append(member.name, attributePrefix.length(), member.name.length());
        markup.append("=\"").append(member.text).append('"');
      }
    }
    return markup + ">" + content(attributePrefix) + "</" + name + ">";
  }
}
