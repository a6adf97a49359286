package dev.qed.certificate;

import dev.qed.certificate.ground.GroundProver;
import dev.qed.certificate.quantified.InstanceHints;
import dev.qed.certificate.quantified.Refinement;
import dev.qed.certificate.symmetry.CrowdArgument;
import dev.qed.certificate.symmetry.Interchangeables;
import dev.qed.certificate.symmetry.SymmetryArgument;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.checker.Premises;
import dev.qed.checker.Rule;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.LemmaProver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Refutes assertions, with or without quantifiers, by giving instances to a ground prover. */
final class Refuter {
  /** A search that is over by then has a shorter proof than one that argues by symmetry. */
  private static final long STEPS_BEFORE_SYMMETRY = 500_000;

  /** Most refutations are over by then, with a shorter proof than one in parts. */
  static final long STEPS_BEFORE_PARTING = 1_000_000;

  private final LemmaProver lemmas;
  private final long stepsBeforeParting;
  private final Premises premises;

  Refuter(LemmaProver lemmas, Premises premises, long stepsBeforeParting) {
    this.stepsBeforeParting = stepsBeforeParting;
    this.lemmas = lemmas;
    this.premises = premises;
  }

  /** Empty if no instance is left that would help. */
  Optional<Proof> refute() {
    List<Proof> assumed = premises.assertions().stream().map(lemmas.proofs()::assume).toList();
    Nodes nodes = lemmas.proofs().nodes();
    if (IntStream.range(0, nodes.size()).allMatch(id -> nodes.atom(2 * id).binds() == 0)) {
      return withoutBinders(assumed);
    }
    InstanceHints hints = new InstanceHints(lemmas, premises);
    if (hints.areNeeded()) {
      return refute(hints.find().orElse(assumed));
    }
    Node only = assumed.size() == 1 ? premises.assertions().get(0) : null;
    return only != null && only.is(Form.NOT) && isEquivalence(only.arg(0))
        ? eachDirection(assumed.get(0), only.arg(0))
        : refute(assumed);
  }

  private static boolean isEquivalence(Node formula) {
    return formula.is(Form.EQUAL) && formula.arity() == 2 && formula.arg(0).sort().isBool();
  }

  /**
   * The two share little, and in one search each would have to keep the other's atoms consistent.
   */
  private Optional<Proof> eachDirection(Proof denial, Node equivalence) {
    Proofs proofs = lemmas.proofs();
    List<Proof> steps = new ArrayList<>(List.of(denial));
    for (int side = 0; side < 2; side++) {
      Node negated = proofs.nodes().apply(Form.NOT, equivalence.arg(1 - side));
      Node gap = proofs.nodes().apply(Form.AND, equivalence.arg(side), negated);
      try (GroundProver ground = start(List.of())) {
        ground.suppose(gap);
        if (!new Refinement(lemmas, ground)
            .refuteOrPart(gap, stepsBeforeParting)
            .map(steps::add)
            .orElse(false)) {
          return Optional.empty();
        }
      }
      steps.add(proofs.axiom(Rule.AND_INTRO, gap));
      steps.add(proofs.axiom(Rule.NOT_INTRO, negated));
    }
    steps.add(proofs.axiom(Rule.NOT_ELIM, proofs.formula(denial)));
    steps.add(proofs.axiom(Rule.IFF_INTRO_1, equivalence));
    steps.add(proofs.axiom(Rule.IFF_INTRO_2, equivalence));
    Proof left = proofs.derive(new int[] {equivalence.arg(0).holds()}, steps);
    steps.add(0, left);
    return Optional.of(proofs.derive(new int[0], steps));
  }

  private Optional<Proof> withoutBinders(List<Proof> clauses) {
    try (GroundProver ground = start(clauses)) {
      if (new CrowdArgument(lemmas, premises.numerals(), ground).offer()) {
        return finish(ground);
      }
      Optional<Proof> byDifferences = ground.refuteDifferences();
      if (byDifferences.isPresent()) {
        return byDifferences;
      }
      if (ground.checkFor(STEPS_BEFORE_SYMMETRY).isPresent()) {
        return finish(ground);
      }
      return Interchangeables.among(lemmas.proofs(), ground.clauses())
          .flatMap(plan -> new SymmetryArgument(lemmas, premises, plan).narrowed())
          .map(narrowed -> refute(List.of(narrowed)))
          .orElseGet(() -> finish(ground));
    }
  }

  private Optional<Proof> refute(List<Proof> clauses) {
    try (GroundProver ground = start(clauses)) {
      return finish(ground);
    }
  }

  private GroundProver start(List<Proof> clauses) {
    GroundProver ground = new GroundProver(lemmas, premises.numerals());
    clauses.forEach(ground::add);
    return ground;
  }

  private Optional<Proof> finish(GroundProver ground) {
    return new Refinement(lemmas, ground).refute();
  }
}
