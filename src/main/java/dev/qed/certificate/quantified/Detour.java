package dev.qed.certificate.quantified;

import dev.qed.certificate.ground.GroundProver;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.checker.Rule;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.Unproved;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Clauses for a search that are each proved by a search of their own, and only if they are used.
 * Their instances would pile up in the one search, each with atoms that mean nothing to the others.
 */
record Detour(LemmaProver lemmas, GroundProver outer) {
  /** That some formulas do not all hold. The hints should help to show it. */
  Proof notAll(List<Node> formulas, Proof... hints) {
    Proofs proofs = lemmas.proofs();
    List<Node> parts = new ArrayList<>(formulas);
    parts.add(proofs.nodes().apply(Form.TRUE));
    Node all = proofs.nodes().apply(Form.AND, null, parts, null);
    return proofs.derive(
        formulas.stream().mapToInt(Node::fails).toArray(),
        List.of(
            proofs.axiom(Rule.TRUE_INTRO),
            proofs.axiom(Rule.AND_INTRO, all),
            deny(all, List.of(hints))));
  }

  /** Steps from the premises to a formula that follows from them. */
  List<Proof> conclude(List<Node> premises, Node formula) {
    if (premises.contains(formula)) {
      return List.of();
    }
    List<Proof> steps = new ArrayList<>();
    Node negated = lemmas.proofs().stating(formula.fails(), steps);
    steps.add(notAll(Stream.concat(premises.stream(), Stream.of(negated)).toList()));
    return steps;
  }

  /** That a universal literal fails throughout a region, where its instance at the values does. */
  Promise region(Node quantifier, List<Node> values, Node region) {
    int[] clause = {Peeling.universal(quantifier) ^ 1, region.fails()};
    return new Promise(
        () -> inRegion(clause, Peeling.instance(lemmas, quantifier, values)), clause);
  }

  private Proof inRegion(int[] clause, Proof instance) {
    Proofs proofs = lemmas.proofs();
    Nodes nodes = proofs.nodes();
    int body = instance.literal(instance.literal(0) == clause[0] ? 1 : 0);
    List<Proof> steps = new ArrayList<>(List.of(instance));
    Node formula = proofs.stating(body, steps);
    Node both = nodes.apply(Form.AND, nodes.atom(clause[1]), formula);
    steps.add(proofs.axiom(Rule.AND_INTRO, both));
    steps.add(deny(both, List.of()));
    return proofs.derive(clause, steps);
  }

  private Proof deny(Node conjunction, List<Proof> hints) {
    try (GroundProver alone = outer.fresh()) {
      alone.suppose(conjunction);
      hints.forEach(alone::add);
      return new Refinement(lemmas, alone)
          .refute()
          .orElseThrow(() -> new Unproved("no instance was found for one of the cases"));
    }
  }
}
