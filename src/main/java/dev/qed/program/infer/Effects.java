package dev.qed.program.infer;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.program.run.Inputs;
import dev.qed.program.run.Unfolding;
import dev.qed.program.tree.Annotation;
import dev.qed.program.tree.Placeholders;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Statement;
import dev.qed.program.tree.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Guesses the postcondition of a short callee: each output is what the body computes for it. */
final class Effects {
  /** A larger term would only repeat the body, where a caller mostly needs far less. */
  private static final int MAX_SUBTERMS = 24;

  private Effects() {}

  /** None for a procedure with a loop. */
  static List<Annotation> of(Inputs inputs) {
    Terms terms = inputs.terms();
    Procedure procedure = inputs.procedure();
    if (!procedure.statements(Statement.While.class, terms.budget()).isEmpty()) {
      return List.of();
    }
    Placeholders placeholders = inputs.program().placeholders();
    Map<Term, Term> atStart = new LinkedHashMap<>();
    for (Variable input : procedure.variables().stream().filter(Variable::isInput).toList()) {
      atStart.put(inputs.start().get(input), inputs.graph().atStart(procedure, input));
    }
    Unfolding runs = new Unfolding(inputs, 1, true);
    List<Annotation> guesses = new ArrayList<>();
    for (Variable output : inputs.graph().outputs(procedure)) {
      Term value = runs.endValue(output);
      if (atStart.keySet().containsAll(Subterms.freeVariables(terms, value))
          && Subterms.matching(terms, List.of(value), part -> true).size() <= MAX_SUBTERMS) {
        Term equation =
            terms.equal(placeholders.now(output), new Substitution(terms, atStart).apply(value));
        guesses.add(
            new Annotation(
                procedure, procedure.number(), placeholders.phrase(equation, procedure.line())));
      }
    }
    return guesses;
  }
}
