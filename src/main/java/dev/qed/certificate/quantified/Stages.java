package dev.qed.certificate.quantified;

import dev.qed.certificate.ground.GroundProver;
import dev.qed.checker.Node;
import dev.qed.eliminate.auto.AutoEliminator;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.proof.Proof;
import dev.qed.simplify.Shrinker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Refutes a conjunction whose witnesses form a chain, as in an unrolled loop. A few at a time are
 * projected away, and a small search proves each projection. One search would follow every path.
 */
final class Stages {
  /** A shorter chain is no easier in stages. */
  private static final int MIN_STAGES = 3;

  private final GroundProver ground;
  private final Detour detour;
  private final NodeMeaning meaning;
  private final Terms terms;
  private final Conjuncts conjuncts;
  private final Set<Node> known;

  Stages(Parting parting) {
    ground = parting.ground();
    meaning = parting.meaning();
    conjuncts = parting.conjuncts();
    detour = parting.detour();
    terms = ground.glossary().terms();
    known = new LinkedHashSet<>(conjuncts.parts);
  }

  /** A proof that the conjunction fails; empty if it is no chain. */
  Optional<Proof> deny() {
    Block rest = remaining(conjuncts.witnesses.stream().map(meaning::term).toList());
    if (!isChain(rest)) {
      return Optional.empty();
    }
    List<Proof> steps = new ArrayList<>();
    while (!rest.variables().isEmpty()) {
      List<Term> layer = rest.firstLayer(terms).variables();
      project(layer, steps);
      rest = remaining(rest.variables());
    }
    steps.add(detour.notAll(List.copyOf(known)));
    return Optional.of(conjuncts.deny(steps));
  }

  /** Without a disjunction there is only one path. */
  private boolean isChain(Block all) {
    Mentions own = new Mentions(terms, all.variables());
    return Subterms.conjuncts(terms, all.body()).stream()
            .anyMatch(it -> !it.isLiteral() && own.test(it))
        && !all.body().hasQuantifier()
        && Moves.isArithmetic(terms, all.toTerm(terms))
        && all.firstLayer(terms).variables().size() * MIN_STAGES <= all.variables().size();
  }

  private void project(List<Term> layer, List<Proof> steps) {
    Mentions own = new Mentions(terms, layer);
    List<Node> used = known.stream().filter(part -> own.test(meaning.term(part))).toList();
    Term exact =
        AutoEliminator.eliminate(
            terms, terms.exists(layer, meaningOf(used)), AutoEliminator.Listener.NONE);
    Node image = ground.transcriber().node(Shrinker.tidy(terms, exact));
    used.forEach(known::remove);
    known.add(image);
    steps.addAll(detour.conclude(used, image));
  }

  private Block remaining(List<Term> witnesses) {
    return new Block(witnesses, meaningOf(known)).trimmed(terms);
  }

  private Term meaningOf(Collection<Node> formulas) {
    return terms.and(formulas.stream().map(meaning::term).toList());
  }
}
