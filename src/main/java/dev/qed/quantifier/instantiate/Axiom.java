package dev.qed.quantifier.instantiate;

import dev.qed.logic.Term;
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

  /** How many instances lie between the input and this. */
  final int generation;

  final List<Trigger> triggers = new ArrayList<>();
  final Map<List<Term>, Instance> instances = new LinkedHashMap<>();

  /** How many of the instances have become lemmas. */
  int used;

  /** The last round in which its triggers were matched against all that was new. */
  int matchedIn = -1;

  Axiom(Term formula, Term body, int generation) {
    this.formula = formula;
    this.variables = formula.unsigned().bound();
    this.body = body;
    this.generation = generation;
  }
}
