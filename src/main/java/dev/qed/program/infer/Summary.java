package dev.qed.program.infer;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Subterms;
import dev.qed.program.tree.Annotation;
import dev.qed.program.tree.Placeholders;
import dev.qed.program.tree.Procedure;
import dev.qed.reason.Elimination;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A relation that stands for a loop's invariant or a procedure's postcondition.
 *
 * @param meanings what the arguments are in the program, as placeholders
 * @param atEntry the same where the loop begins
 * @param hidden the arguments that the program cannot name there: what an enclosing loop remembers
 * @param changed the placeholders of what the loop changes; none for a procedure
 */
record Summary(
    FunctionSymbol relation,
    Procedure procedure,
    int anchor,
    int line,
    List<Term> meanings,
    List<Term> atEntry,
    List<Term> hidden,
    Set<Term> changed) {
  /** What a solution says here, a conjunct at a time. */
  List<Annotation> annotations(
      Terms terms, Placeholders placeholders, Function<List<Term>, Term> solution) {
    Term formula = solution.apply(meanings);
    if (!Collections.disjoint(Subterms.freeVariables(terms, formula), hidden)) {
      // Whatever held of the hidden values where the loop began still holds.
      formula = terms.forall(hidden, terms.implies(solution.apply(atEntry), formula));
      formula =
          formula.hasApplication() || formula.hasOtherSort()
              ? formula
              : Elimination.of(terms, formula);
    }
    return Subterms.conjuncts(terms, formula).stream()
        .filter(
            part -> !part.isTrue() && (anchor == procedure.number() || isAboutChange(terms, part)))
        .map(part -> new Annotation(procedure, anchor, placeholders.phrase(part, line)))
        .toList();
  }

  /** What is known of the other variables outlasts a loop anyway. */
  private boolean isAboutChange(Terms terms, Term part) {
    return !Collections.disjoint(Subterms.freeVariables(terms, part), changed);
  }
}
