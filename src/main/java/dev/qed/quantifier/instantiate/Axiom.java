package dev.qed.quantifier.instantiate;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A universal quantifier that some assignment has needed, and the instances found for it. */
final class Axiom {
  /** The negation of an {@code exists}. */
  final Term formula;

  final List<Term> variables;
  final Term body;

  /** Whether the body has a compound term that is no formula. */
  final boolean makesTerms;

  /** How many instances lie between the input and this. */
  final int generation;

  final List<Trigger> triggers = new ArrayList<>();
  final Map<List<Term>, Instance> instances = new LinkedHashMap<>();

  /** How many of the instances have become lemmas. */
  int used;

  /** The last round in which its triggers were matched against all that was new. */
  int matchedIn = -1;

  Axiom(Terms terms, Term formula, int generation) {
    this.formula = formula;
    this.variables = formula.unsigned().bound();
    this.body = terms.not(formula.unsigned().arg(0));
    this.makesTerms =
        !Subterms.matching(terms, List.of(body), part -> part.arity() > 0 && !part.sort().isBool())
            .isEmpty();
    this.generation = generation;
  }
}
