package dev.qed.certificate.quantified;

import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Rule;
import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import dev.qed.project.Block;
import dev.qed.project.polyhedra.Fan;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Refutes that a point of a polyhedron's shadow has no point above it. The point lies in the cell
 * of the {@link Fan} whose gauge is the greatest, and each cell has one witness and a small search.
 * One search would have to refute every cyclic order of the gauges.
 */
final class Cones {
  private final Parting parting;
  private final Proofs proofs;
  private final Terms terms;
  private final Map<Term, Node> byMeaning = new LinkedHashMap<>();

  Cones(Parting parting) {
    this.parting = parting;
    proofs = parting.lemmas().proofs();
    terms = parting.ground().glossary().terms();
    parting.conjuncts().parts.forEach(part -> byMeaning.put(parting.meaning().term(part), part));
  }

  /** A proof that the conjunction fails; empty if it denies no polyhedron, or several things. */
  Optional<Proof> deny() {
    List<Term> quantified = byMeaning.keySet().stream().filter(Term::hasQuantifier).toList();
    if (quantified.size() != 1 || !terms.not(quantified.get(0)).is(Kind.EXISTS)) {
      return Optional.empty();
    }
    QuantifierTemplate template =
        Objects.requireNonNull(parting.meaning().template(quantified.get(0).unsigned()));
    Node denial = Objects.requireNonNull(byMeaning.get(quantified.get(0)));
    return Fan.of(terms, Block.of(template.formula()))
        .filter(cells -> cells.size() > 1)
        .map(cells -> deny(denial, template, cells));
  }

  private Proof deny(Node denial, QuantifierTemplate template, List<Fan.Cell> cells) {
    Proof greatest =
        new Greatest(parting.lemmas()).among(cells.stream().map(it -> real(it.gauge())).toList());
    Node claim = proofs.formula(greatest);
    Node top = proofs.nodes().instance(claim, proofs.nodes().choices(claim));
    List<Proof> steps = new ArrayList<>(List.of(greatest, proofs.axiom(Rule.EXISTS_ELIM, claim)));
    steps.add(proofs.axiom(Rule.AND_ELIM, 0, top));
    steps.add(proofs.axiom(Rule.AND_ELIM, 1, top));
    for (int i = 0; i < cells.size(); i++) {
      steps.add(proofs.axiom(Rule.AND_ELIM, i, top.arg(0)));
    }
    for (int i = 0; i < cells.size(); i++) {
      steps.add(outside(cells, i, top, denial, instance(template, cells.get(i))));
    }
    steps.add(proofs.axiom(Rule.OR_ELIM, top.arg(1)));
    return parting.conjuncts().deny(steps);
  }

  private Proof instance(QuantifierTemplate template, Fan.Cell cell) {
    return Peeling.instance(
        parting.lemmas(),
        template.quantifier(),
        template.placeholders().stream()
            .map(parting.ground().glossary()::variable)
            .map(variable -> real(cell.witness().getOrDefault(variable, Linear.of(Rational.ZERO))))
            .toList());
  }

  /** That the gauge of one cell is not the top. */
  private Proof outside(List<Fan.Cell> cells, int index, Node top, Node denial, Proof instance) {
    Fan.Cell cell = cells.get(index);
    Node reached = top.arg(1).arg(index);
    List<Node> given = new ArrayList<>(List.of(reached));
    List<Proof> steps = new ArrayList<>();
    List<Node> walls = new ArrayList<>();
    for (int other : cell.neighbours()) {
      // Its numbers are far shorter than the gauges'.
      Term difference = terms.atMostZero(cells.get(other).gauge().minus(cell.gauge()));
      Node wall = parting.ground().transcriber().node(difference);
      Node below = top.arg(0).arg(other);
      steps.add(
          parting
              .lemmas()
              .prove(new int[] {reached.fails(), below.fails(), wall.holds()}, List.of()));
      given.add(below);
      walls.add(wall);
    }
    Node facet = byMeaning.get(cell.limit());
    boolean isTied = walls.stream().anyMatch(wall -> wall.is(Form.TRUE));
    Collection<Node> needed =
        facet == null || isTied ? parting.conjuncts().parts : List.of(denial, facet);
    steps.add(
        parting.detour().notAll(Stream.concat(walls.stream(), needed.stream()).toList(), instance));
    given.addAll(needed);
    return proofs.derive(given.stream().mapToInt(Node::fails).toArray(), steps);
  }

  private Node real(Linear sum) {
    return parting.ground().transcriber().node(terms.sum(sum), NodeSort.REAL);
  }
}
