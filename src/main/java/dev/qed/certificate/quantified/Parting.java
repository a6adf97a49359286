package dev.qed.certificate.quantified;

import dev.qed.certificate.ground.GroundProver;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Rule;
import dev.qed.proof.Proof;
import dev.qed.proof.lemma.LemmaProver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One direction of an elimination, to be refuted in many small searches. Each way to do so mirrors
 * a strategy of the eliminator that wins where one search does not.
 */
record Parting(LemmaProver lemmas, GroundProver ground, NodeMeaning meaning, Conjuncts conjuncts) {
  /** A proof that the conjunction fails; empty if no way fits it. */
  Optional<Proof> deny() {
    return new Stages(this)
        .deny()
        .or(() -> new Cones(this).deny())
        .or(() -> new Splinters(this).deny())
        .or(this::byCases);
  }

  Detour detour() {
    return new Detour(lemmas, ground);
  }

  /** Cases with quotients of their own share nothing, and each would slow the others' searches. */
  private Optional<Proof> byCases() {
    return conjuncts.parts.stream()
        .filter(part -> part.is(Form.OR))
        .filter(part -> meaning.term(part).hasFloor() && !meaning.term(part).hasQuantifier())
        .max(Comparator.comparingInt(Node::arity))
        .map(this::byCases);
  }

  private Proof byCases(Node disjunction) {
    List<Proof> steps = new ArrayList<>();
    for (Node each : disjunction.args()) {
      steps.add(
          detour()
              .notAll(
                  conjuncts.parts.stream()
                      .map(part -> part.equals(disjunction) ? each : part)
                      .toList()));
    }
    steps.add(lemmas.proofs().axiom(Rule.OR_ELIM, disjunction));
    return conjuncts.deny(steps);
  }
}
