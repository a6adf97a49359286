package dev.qed.proof.lemma;

import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.checker.Polynomial;
import dev.qed.checker.Rule;
import dev.qed.number.Rational;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.Unproved;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Refutes a few literals by cases. Where neither the closure nor the simplex has a conflict, it
 * adds as hints the axioms that their state breaks, and splits on the hints. Each refuted case
 * becomes a hint too. All is worked out anew at every step, which suits only small lemmas.
 */
final class CaseSearch {
  private static final int MAX_STEPS = 3000;
  private static final int NO_LITERAL = -1;

  private final LemmaProver lemmas;
  private final Proofs proofs;
  private final Nodes nodes;
  private final Set<Proof> hints;
  private final ProductHints products;
  private int steps;

  CaseSearch(LemmaProver lemmas, List<Proof> hints) {
    this.lemmas = lemmas;
    this.hints = new LinkedHashSet<>(hints);
    proofs = lemmas.proofs;
    nodes = proofs.nodes();
    products = new ProductHints(lemmas);
  }

  Proof refute(IntLinkedOpenHashSet assumed) {
    int[] goal = assumed.intStream().map(literal -> literal ^ 1).toArray();
    while (steps++ < MAX_STEPS) {
      IntLinkedOpenHashSet known = new IntLinkedOpenHashSet(assumed);
      if (!propagate(known)) {
        return proofs.derive(goal, List.copyOf(hints));
      }
      EqualityGraph graph = new EqualityGraph(proofs, known);
      List<Inequalities.Fact> facts = facts(known, graph);
      FarkasSearch point = new FarkasSearch(proofs.budget(), facts);
      List<Proof> conflict = graph.conflict();
      conflict = conflict != null ? conflict : lemmas.conflict(facts, point.refute());
      if (conflict != null) {
        return proofs.derive(goal, Stream.concat(hints.stream(), conflict.stream()).toList());
      }
      int before = hints.size();
      int split = advance(known, graph, point);
      if (split != NO_LITERAL) {
        IntLinkedOpenHashSet more = new IntLinkedOpenHashSet(assumed);
        more.add(split);
        Proof refuted = refute(more);
        if (!refuted.has(split ^ 1)) {
          return refuted;
        }
        hints.add(refuted);
      } else if (hints.size() == before) {
        break;
      }
    }
    throw new Unproved("a lemma of the solver could not be proved from the axioms");
  }

  /** Adds what the hints imply. False at a conflict. */
  private boolean propagate(IntSet known) {
    for (int before = -1; before < known.size(); ) {
      before = known.size();
      for (Proof hint : hints) {
        proofs.budget().poll(hint.size());
        int[] open =
            Arrays.stream(hint.literals()).filter(each -> !known.contains(each ^ 1)).toArray();
        if (open.length == 0) {
          return false;
        }
        if (open.length == 1) {
          known.add(open[0]);
        }
      }
    }
    return true;
  }

  /** Those of the literals, and the equations between numbers that the closure has. */
  private List<Inequalities.Fact> facts(IntSet known, EqualityGraph graph) {
    List<Inequalities.Fact> facts = lemmas.facts(known);
    for (Inequalities.Fact fact : facts) {
      fact.difference().monomials().keySet().forEach(monomial -> enter(monomial, graph));
    }
    for (int seen = 0; seen < graph.terms().size(); ) {
      List<Node> terms = graph.terms();
      for (Node term : terms.subList(seen, terms.size())) {
        if (term.sort().isNumeric()) {
          lemmas.linearizer.value(term).monomials().keySet().forEach(each -> enter(each, graph));
        }
      }
      seen = terms.size();
    }
    for (Node term : graph.terms()) {
      Node other = graph.representative(term);
      if (term.sort().isNumeric() && !other.equals(term)) {
        Node equation = nodes.equal(term, other);
        Polynomial difference = lemmas.linearizer.difference(equation);
        facts.add(new Inequalities.Fact(equation, difference, () -> graph.explain(term, other)));
      }
    }
    return facts;
  }

  private void enter(List<Node> monomial, EqualityGraph graph) {
    if (!monomial.isEmpty()) {
      graph.representative(node(monomial));
    }
  }

  private Node node(List<Node> monomial) {
    Polynomial single = new Polynomial();
    single.add(Rational.ONE, monomial);
    return lemmas.linearizer.node(single, Linearizer.sortOf(monomial));
  }

  /** Adds hints or picks a literal to split on, trying first what most often helps. */
  private int advance(IntSet known, EqualityGraph graph, FarkasSearch point) {
    StructureHints structures = new StructureHints(proofs, graph);
    if (hints.addAll(structures.direct())
        || addFirst(brokenDisequations(graph, point))
        || hints.addAll(definitions(known))) {
      return NO_LITERAL;
    }
    for (Proof hint : hints) {
      if (Arrays.stream(hint.literals()).noneMatch(literal -> holds(literal, known, graph))) {
        return Arrays.stream(hint.literals())
            .filter(literal -> !known.contains(literal ^ 1))
            .findFirst()
            .orElseThrow();
      }
    }
    if (addFirst(sharedEquations(graph, point))
        || hints.addAll(products.of(known, point.monomials()))
        || addFirst(products.signs(point.monomials()))
        || addFirst(branches(point))
        || addFirst(structures.speculative().stream())
        || hints.addAll(
            graph.terms().stream().flatMap(term -> proofs.meaning(term).stream()).toList())) {
      return NO_LITERAL;
    }
    return graph.terms().stream()
        .filter(term -> term.sort().isBool())
        .filter(term -> !known.contains(term.holds()) && !known.contains(term.fails()))
        .mapToInt(Node::holds)
        .findFirst()
        .orElse(NO_LITERAL);
  }

  private boolean addFirst(Stream<Proof> candidates) {
    return candidates.anyMatch(hints::add);
  }

  private boolean holds(int literal, IntSet known, EqualityGraph graph) {
    Node atom = nodes.atom(literal);
    return known.contains(literal)
        || (literal == atom.holds() && atom.is(Form.EQUAL) && graph.hasEqual(atom.args()));
  }

  private List<Proof> definitions(IntSet known) {
    return known
        .intStream()
        .filter(literal -> nodes.atom(literal).binds() == 0)
        .mapToObj(lemmas.connectives::of)
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .filter(clause -> clause.size() != 2 || clause.literal(0) != (clause.literal(1) ^ 1))
        .map(Promise::proof)
        .toList();
  }

  private boolean coincide(Node a, Node b, FarkasSearch point) {
    return a.sort().isNumeric()
        && point.value(lemmas.linearizer.value(a)).equals(point.value(lemmas.linearizer.value(b)));
  }

  private Stream<Proof> brokenDisequations(EqualityGraph graph, FarkasSearch point) {
    return graph.disequations().stream()
        .filter(equation -> coincide(equation.arg(0), equation.arg(1), point))
        .map(equation -> proofs.axiom(Rule.TRICHOTOMY, List.of(), equation.args()));
  }

  /** Splits on arguments of one function that are equal at the point, but not in the closure. */
  private Stream<Proof> sharedEquations(EqualityGraph graph, FarkasSearch point) {
    Map<List<Object>, Node> applications = new HashMap<>();
    List<Proof> splits = new ArrayList<>();
    for (Node term : graph.terms().stream().filter(graph::isFunction).toList()) {
      List<Object> key = new ArrayList<>(EqualityGraph.head(term));
      for (Node arg : term.args()) {
        key.add(
            arg.sort().isNumeric()
                ? point.value(lemmas.linearizer.value(arg))
                : graph.representative(arg));
      }
      Node twin = applications.putIfAbsent(key, term);
      for (int i = 0; twin != null && i < term.arity(); i++) {
        if (!graph.areEqual(term.arg(i), twin.arg(i))) {
          splits.add(proofs.axiom(Rule.TRICHOTOMY, term.arg(i), twin.arg(i)));
        }
      }
    }
    return splits.stream();
  }

  private Stream<Proof> branches(FarkasSearch point) {
    return point.monomials().stream()
        .filter(
            monomial -> Linearizer.sortOf(monomial).isInt() && !point.value(monomial).isInteger())
        .map(monomial -> lemmas.inequalities.split(node(monomial), point.value(monomial).floor()));
  }
}
