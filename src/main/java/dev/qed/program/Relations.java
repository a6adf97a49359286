package dev.qed.program;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.program.decide.Attempt;
import dev.qed.program.decide.RunFinder;
import dev.qed.program.run.Inputs;
import dev.qed.program.run.Unfolding;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What a procedure does, as a formula over its start and end, with loops and calls unfolded. */
final class Relations {
  private Relations() {}

  static Report.Relation of(Inputs inputs, int times, RunFinder finder) {
    Terms terms = inputs.terms();
    Procedure procedure = inputs.procedure();
    Unfolding runs = new Unfolding(inputs, times, false);
    List<Term> ends = new ArrayList<>();
    List<Term> parts = new ArrayList<>(List.of(runs.ends()));
    for (Variable variable : procedure.variables()) {
      if (variable.role() == Variable.Role.GLOBAL || variable.role() == Variable.Role.RESULT) {
        Term end = terms.variable(inputs.nameOf(variable) + "'", variable.sort());
        ends.add(end);
        parts.add(terms.equal(end, runs.endValue(variable)));
      }
    }
    Term formula =
        Remedies.eliminated(terms, finder.method(), inputs.project(terms.and(parts), ends));
    Supplier<Boolean> isNeverCut = () -> finder.model(inputs, runs.cutShort()).isEmpty();
    boolean exact = Attempt.extra(terms.budget(), Long.MAX_VALUE, isNeverCut).orElse(false);
    return new Report.Relation(
        procedure.name(), procedure.line(), formula, inputs.symbols(ends), exact);
  }
}
