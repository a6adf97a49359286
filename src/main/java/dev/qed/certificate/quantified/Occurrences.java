package dev.qed.certificate.quantified;

import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts terms for the placeholders of templates. Under a binder they must be closed. */
public final class Occurrences {
  private final Nodes nodes;
  private final Map<Node, Node> values;
  private final Map<Node, Node> done;

  private Occurrences(Nodes nodes, Map<Node, Node> values) {
    this.nodes = nodes;
    this.values = values;
    done = new HashMap<>(values);
  }

  /** Where the variables around an occurrence have their values. */
  static Occurrences around(Nodes nodes, QuantifierTemplate.Occurrence occurrence) {
    return new Occurrences(nodes, occurrence.values());
  }

  /** Where its own variables have these values too. */
  static Occurrences within(Nodes nodes, QuantifierTemplate.Occurrence occurrence, List<Node> own) {
    Map<Node, Node> values = new LinkedHashMap<>(occurrence.values());
    for (int i = 0; i < own.size(); i++) {
      values.put(occurrence.template().placeholders().get(i), own.get(i));
    }
    return new Occurrences(nodes, values);
  }

  /** With constants of the script for placeholders. */
  public static Occurrences replacing(Nodes nodes, List<Node> constants, List<Node> values) {
    return new Occurrences(
        nodes,
        IntStream.range(0, values.size())
            .boxed()
            .collect(Collectors.toMap(constants::get, values::get)));
  }

  static QuantifierTemplate.Occurrence outermost(QuantifierTemplate template) {
    return new QuantifierTemplate.Occurrence(template, Map.of(), template.quantifier());
  }

  QuantifierTemplate.Occurrence of(QuantifierTemplate template) {
    return new QuantifierTemplate.Occurrence(template, values, fill(template.quantifier()));
  }

  public Node fill(Node node) {
    Node result = done.get(node);
    if (result == null) {
      boolean isFinal = node.arity() == 0 || node.is(Form.CHOOSE);
      result = isFinal ? node : nodes.rebuild(node, node.args().stream().map(this::fill).toList());
      done.put(node, result);
    }
    return result;
  }
}
