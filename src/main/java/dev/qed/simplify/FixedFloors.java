package dev.qed.simplify;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts its value for each floor that the floor-free conjuncts fix, as {@code 0 <= x < 8} does
 * {@code x div 8}.
 */
final class FixedFloors {
  private FixedFloors() {}

  static Term replace(Terms terms, Term formula) {
    List<Term> context = Subterms.conjuncts(terms, formula);
    context.removeIf(Term::hasFloor);
    Map<Term, Term> values = new LinkedHashMap<>();
    try (ProbingSolver solver = new ProbingSolver(terms, terms.and(context))) {
      if (context.isEmpty() || !solver.check(List.of())) {
        return formula;
      }
      Evaluator model = solver.model();
      for (Term floor :
          Subterms.matching(
              terms, List.of(formula), term -> term.is(Kind.FLOOR) && term.variableMask() != 0)) {
        values.put(floor, terms.number(model.number(floor)));
      }
      values
          .entrySet()
          .removeIf(
              guess ->
                  solver.check(List.of(terms.not(terms.equal(guess.getKey(), guess.getValue())))));
    }
    return new Substitution(terms, values).apply(formula);
  }
}
