package dev.qed.script.command;

import dev.qed.certificate.Certification;
import dev.qed.certificate.Prover;
import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.script.state.ResetFreeScript;
import dev.qed.script.state.Session;
import dev.qed.syntax.smtlib.Symbol;
import dev.qed.syntax.smtlib.Tokens;
import java.util.Objects;

/** Proves the last {@code unsat}, from the assertions as they were written. */
final class ProofQuestion {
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

      throw new InputException(
          Code.UNSUPPORTED,
          inForce.lostName() == null
              ? Objects.requireNonNull(made.missing())
              : inForce.whyNoProof());
    }
    return proof.strip();
  }
}
