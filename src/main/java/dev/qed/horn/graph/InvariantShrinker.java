package dev.qed.horn.graph;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.simplify.Shrinker;
import dev.qed.simplify.Simplifier;
import java.util.Collection;
import java.util.List;

/** Shrinks invariants, with bounded effort. */
public final class InvariantShrinker {
  /** A larger invariant is not read anyway, and slow to shrink. */
  private static final int MAX_LITERALS = 60;

  private static final long STEPS = 100_000;

  private InvariantShrinker() {}

  /** A lemma with a quantifier stays as it is. */
  public static Lemmas shrink(Terms terms, Collection<Relation> relations, Lemmas solution) {
    Lemmas small = new Lemmas();
    for (Relation relation : relations) {
      List<Term> lemmas = solution.of(relation);
      Term plain = terms.and(lemmas.stream().filter(lemma -> !lemma.hasQuantifier()).toList());
      small.addAll(relation, Subterms.conjuncts(terms, shrink(terms, plain, terms.truth(true))));
      small.addAll(relation, lemmas.stream().filter(Term::hasQuantifier).toList());
    }
    return small;
  }

  /** A formula that is equivalent where {@code care} holds. */
  public static Term shrink(Terms terms, Term formula, Term care) {
    Term simple = Simplifier.simplify(terms, formula);
    boolean isDone =
        Subterms.literalCount(terms, simple) > MAX_LITERALS
            || Subterms.conjuncts(terms, simple).stream().allMatch(Term::isLiteral);
    return isDone
        ? simple
        : terms.budget().attempt(STEPS, () -> Shrinker.shrink(terms, simple, care)).orElse(simple);
  }
}
