package dev.qed.service.handler;

import dev.qed.budget.Stopped;
import dev.qed.certificate.Certification;
import dev.qed.certificate.Prover;
import dev.qed.logic.InputException;
import dev.qed.program.ConditionScript;
import dev.qed.program.InferredClause;
import dev.qed.program.Report;
import dev.qed.program.read.PastedClause;
import dev.qed.service.api.Certificate;
import dev.qed.service.api.Certified;
import dev.qed.service.api.Status;
import dev.qed.service.api.source.VerifyAnswer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Adds a certificate to each valid condition of an answer, as far as time and room allow. */
final class ConditionProofs {
  private static final String NO_SCRIPT =
      "There is no proof: the limits of the request were reached before its script was written.";

  private final RequestContext context;
  private final String program;
  private final Report report;
  private long room;

  ConditionProofs(RequestContext context, String program, Report report) {
    this.context = context;
    this.program = program;
    this.report = report;
    // Formulas may take a half, and counterexamples need some too.
    room = context.limits.resultChars() / 3;
  }

  VerifyAnswer addTo(VerifyAnswer answer) {
    List<VerifyAnswer.Claim> claims = new ArrayList<>();
    String why = NO_SCRIPT;
    context.endOvertime();
    try {
      List<ConditionScript> scripts =
          ConditionScript.allOf(
              program, pasted(answer), context.domain(), context.limits, context.terms.budget());
      for (VerifyAnswer.Claim claim : answer.conditions()) {
        String script = scripts.get(claims.size()).text();
        claims.add(claim.status() == Status.VALID ? certified(claim, script) : claim);
      }
    } catch (Stopped stopped) {
      stopped.rethrowIfCancelled();
    } catch (InputException fault) {
      why = "There is no proof, as an inferred clause cannot be pasted: " + fault.detail();
    }
    for (VerifyAnswer.Claim claim :
        answer.conditions().subList(claims.size(), answer.conditions().size())) {
      claims.add(claim.status() == Status.VALID ? claim.with(Certified.missing(why)) : claim);
    }
    return new VerifyAnswer(
        answer.status(),
        claims,
        answer.invariants(),
        answer.relations(),
        answer.warnings(),
        context.effort(report.stopped()).withoutWarnings());
  }

  /** The texts of the answer where it has them, as those are what a caller has. */
  private List<PastedClause> pasted(VerifyAnswer answer) {
    List<VerifyAnswer.Inferred> printed =
        Objects.requireNonNullElse(answer.invariants(), List.of());
    List<PastedClause> pasted = new ArrayList<>();
    for (InferredClause clause : report.inferred()) {
      String text =
          pasted.size() < printed.size() ? printed.get(pasted.size()).formula().text() : null;
      pasted.add(
          new PastedClause(
              clause.procedure(),
              clause.loop(),
              text != null ? text : clause.text(context.limits)));
    }
    return pasted;
  }

  private VerifyAnswer.Claim certified(VerifyAnswer.Claim claim, String script) {
    Certification made =
        Prover.refute(script, context.terms.budget(), Math.max(0, room - script.length()));
    String proof = made.proof();
    if (proof == null) {
      return claim.with(new Certified(null, made.missing()));
    }
    room -= script.length() + proof.length();
    context.terms.budget().charge(script.length() + proof.length());
    return claim.with(new Certified(new Certificate(script, proof), null));
  }
}
