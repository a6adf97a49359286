package dev.qed.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.checker.ProofChecker;
import dev.qed.logic.Terms;
import dev.qed.reason.Elimination;
import dev.qed.syntax.smtlib.Script;
import dev.qed.syntax.smtlib.SmtWriter;
import java.util.List;
import java.util.Objects;

/** Proofs that both checkers have accepted. */
final class BothCheckers {
  private BothCheckers() {}

  /** Proves a formula equivalent to what qed makes of it. */
  static String elimination(String declarations, String formula) {
    return proof(equivalence(declarations, formula));
  }

  /** The same, with each direction taken in parts at once, wherever it can be. */
  static String eliminationInParts(String declarations, String formula) {
    String script = equivalence(declarations, formula);
    return accepted(script, Prover.write(script, Budget.unlimited(), Long.MAX_VALUE, 0));
  }

  private static String equivalence(String declarations, String formula) {
    Terms terms = new Terms(Budget.unlimited());
    Script read = Script.read(terms, ClaimScript.of(declarations, List.of(formula)));
    String result = SmtWriter.print(terms, Elimination.of(terms, read.formula(terms)));
    return ClaimScript.of(declarations, List.of("(not (= " + formula + " " + result + "))"));
  }

  static String proof(String script) {
    Certification made = Prover.refute(script, Budget.unlimited(), Long.MAX_VALUE);
    assertThat(made.missing()).as(script).isNull();
    return accepted(script, Objects.requireNonNull(made.proof()));
  }

  private static String accepted(String script, String proof) {
    ProofChecker.Ruling ruling = ProofChecker.check(script, proof);
    assertThat(ruling.accepted()).as("%s%n%s", ruling.detail(), script).isTrue();
    assertThat(PeerChecker.objections(script, proof)).as(script).isEmpty();
    return proof;
  }
}
