package dev.qed.script.command;

import dev.qed.certificate.Certification;
import dev.qed.certificate.Prover;
import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.script.state.ResetFreeScript;
import dev.qed.script.state.Session;
import dev.qed.syntax.Source;
import dev.qed.syntax.smtlib.Symbol;
import dev.qed.syntax.smtlib.Tokens;
import java.util.Objects;

/** Proves the last {@code unsat}, from the assertions as they were written. */
final class ProofQuestion {
  private static final String TWO_MEANINGS =
      "There is no proof: it needs what %s meant before reset-assertions, and the proof format has only one meaning for a name. Give what is introduced anew another name.";

  private ProofQuestion() {}

  static String refutation(Session session, Tokens tokens) {
    tokens.close();
    if (!session.refuted("A proof").isEmpty()) {
      throw new InputException(
          Code.INVALID_REQUEST, "There is no proof under assumptions. Assert them after a push.");
    }
    if (!session.isWritten()) {
      throw new InputException(
          Code.INVALID_REQUEST,
          "A proof needs (set-option :produce-proofs true) before the first declaration or assertion.");
    }
    ResetFreeScript inForce =
        ResetFreeScript.of(session.stack.written().script(), session.terms.budget());
    String script =
        "(set-logic %s)\n%s\n(check-sat)".formatted(Symbol.of(session.logic()), inForce.text());
    Certification made =
        Prover.refute(script, session.terms.budget(), session.limits.resultChars());
    String proof = made.proof();
    if (proof == null) {
      String lost = inForce.lostName();
      throw new InputException(
          Code.UNSUPPORTED,
          lost == null
              ? Objects.requireNonNull(made.missing())
              : TWO_MEANINGS.formatted(Source.quote(lost)));
    }
    return proof.strip();
  }
}
