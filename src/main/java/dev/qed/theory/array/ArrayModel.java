package dev.qed.theory.array;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.ArrayValue;
import dev.qed.logic.model.Inhabitants;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.ArraySort;
import dev.qed.logic.sort.Sort;
import dev.qed.theory.CandidateModel;
import dev.qed.theory.TheoryHost;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The arrays of one candidate model: the cells that reads give, and elsewhere one element for each
 * component.
 */
final class ArrayModel {
  final CandidateModel candidate;
  final KnownElements cells;
  private final Terms terms;
  private final WriteGraph graph;
  private final Map<WriteGraph.Vertex, Term> constants = new HashMap<>();
  private final Map<WriteGraph.Vertex, Value> defaults = new HashMap<>();

  /** The components with an array that a function or another array tells apart from others. */
  private final Set<WriteGraph.Vertex> observed = new HashSet<>();

  ArrayModel(
      TheoryHost host, WriteGraph graph, List<Term> observedArrays, CandidateModel candidate) {
    this.terms = host.terms();
    this.graph = graph;
    this.candidate = candidate;
    cells =
        new KnownElements(graph, term -> candidate.key(term, host.egraph()), host.terms().budget());
    for (WriteGraph.Vertex vertex : graph.vertices()) {
      vertex.constants.forEach(constant -> constants.putIfAbsent(vertex.root, constant));
    }
    observedArrays.forEach(array -> observed.add(graph.vertex(array).root));
  }

  Value valueOf(Term array) {
    ArraySort sort = (ArraySort) array.sort();
    WriteGraph.Vertex vertex = graph.vertex(array);
    Map<Value, Value> cases = new LinkedHashMap<>();
    terms.budget().poll(1L + cells.of(vertex).size());
    cells
        .of(vertex)
        .values()
        .forEach(read -> cases.put(candidate.value(read.arg(1)), candidate.value(read)));
    Value otherwise = defaults.get(vertex.root);
    if (otherwise == null) {
      otherwise = defaultOf(vertex.root, sort.element());
      defaults.put(vertex.root, otherwise);
    }
    return ArrayValue.of(sort, cases, otherwise);
  }

  private Value defaultOf(WriteGraph.Vertex root, Sort element) {
    Term constant = constants.get(root);
    if (constant != null) {
      return candidate.value(constant.arg(0));
    }
    // Arrays that differ by default need no lemma to set them apart.
    return observed.contains(root) ? unusual(element) : Inhabitants.first(element);
  }

  private Value unusual(Sort sort) {
    if (sort instanceof ArraySort array) {
      return ArrayValue.of(array, Map.of(), unusual(array.element()));
    }
    return sort.isNumeric() ? candidate.fresh(sort) : Inhabitants.first(sort);
  }
}
