package dev.qed.certificate.quantified;

import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Promise;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A conjunction taken apart, through its existential quantifiers too, with the steps that do so.
 */
final class Conjuncts {
  final Node whole;
  final Set<Node> parts = new LinkedHashSet<>();
  final List<Node> witnesses = new ArrayList<>();

  private final LemmaProver lemmas;
  private final Proofs proofs;
  private final Nodes nodes;
  private final List<Proof> steps = new ArrayList<>();

  Conjuncts(LemmaProver lemmas, Node whole) {
    this.lemmas = lemmas;
    this.whole = whole;
    proofs = lemmas.proofs();
    nodes = proofs.nodes();
    split(whole.holds());
  }

  private void split(int literal) {
    Node atom = nodes.atom(literal);
    List<Promise> clauses = lemmas.connectives().of(literal);
    if (clauses != null && clauses.stream().allMatch(clause -> clause.size() == 1)) {
      if (atom.binds() > 0) {
        witnesses.addAll(nodes.choices(atom));
      }
      for (Promise clause : clauses) {
        steps.add(clause.proof());
        split(clause.literal(0));
      }
    } else {
      parts.add(proofs.stating(literal, steps));
    }
  }

  /** That the whole fails, from premises that refute its parts by unit propagation. */
  Proof deny(List<Proof> premises) {
    return proofs.derive(
        new int[] {whole.fails()}, Stream.concat(steps.stream(), premises.stream()).toList());
  }
}
