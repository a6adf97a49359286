package dev.qed.horn.clause;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Substitution;
import java.util.List;

/**
 * What a relation means: a formula whose only free variables are the parameters. It has quantifiers
 * only beyond linear arithmetic.
 */
public record Invariant(List<Term> parameters, Term formula) {
  /** The formula at these arguments. */
  public Term at(Terms terms, List<Term> arguments) {
    return Substitution.of(terms, parameters, arguments).apply(formula);
  }
}
