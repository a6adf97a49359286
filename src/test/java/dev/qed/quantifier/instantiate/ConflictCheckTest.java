package dev.qed.quantifier.instantiate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.sat.FinalCheck;
import dev.qed.smt.Solver;
import dev.qed.syntax.smtlib.Script;
import dev.qed.theory.TermTheory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictCheckTest {
  private static final String FACTS =
      """
      (declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)
      (declare-fun f (U) U)(declare-fun p (U) Bool)(declare-fun size (U) Int)
      (assert (and (= a b) (p (f b)) (distinct (f b) c) (> (size b) 3)))
      """;

  /** The instance is that at a, while the facts speak of b. */
  @ParameterizedTest
  @CsvSource({
    "(not (p (f x))), true",
    "(p (f x)), false",
    "(=> (p (f x)) (= (f x) c)), true",
    "(=> (p (f x)) (= (f (f x)) c)), false",
    "(and (p x) (<= (size x) 3)), true",
    "(or (p x) (<= (size x) 3)), false",
    "(= (ite (p (f x)) (f x) c) c), true"
  })
  void anInstanceIsInConflictOnlyIfKnownTermsMakeItFalse(String body, boolean isFalse) {
    Terms terms = new Terms(Budget.unlimited());
    Script script =
        Script.read(terms, FACTS + "(assert (p a))(assert (forall ((x U)) " + body + "))");
    Term a = script.assertions().get(1).formula().arg(0);
    Term formula = script.assertions().get(2).formula();
    Instance instance =
        new Instance(new Axiom(formula, terms.not(formula.unsigned().arg(0)), 0), List.of(a));
    List<Boolean> verdicts = new ArrayList<>();
    try (Solver solver = new Solver(terms)) {
      solver.addTheory(
          host ->
              new TermTheory() {
                @Override
                public void register(Term term, int node) {}

                @Override
                public FinalCheck finalCheck() {
                  verdicts.add(ConflictCheck.isFalse(host, instance));
                  return FinalCheck.DONE;
                }
              });
      solver.add(script.assertions().get(0).formula());
      assertThat(solver.check()).isTrue();
    }
    assertThat(verdicts).containsOnly(isFalse);
  }
}
