package dev.qed.service.handler.rewrite;

import dev.qed.logic.Term;
import dev.qed.reason.Method;
import dev.qed.reason.rewrite.Abduction;
import dev.qed.reason.rewrite.Simplification;
import dev.qed.service.api.Status;
import dev.qed.service.api.rewrite.AbduceAnswer;
import dev.qed.service.api.rewrite.AbduceRequest;
import dev.qed.service.api.rewrite.SimplifyAnswer;
import dev.qed.service.api.rewrite.SimplifyRequest;
import dev.qed.service.handler.Assumptions;
import dev.qed.service.handler.Reading;
import dev.qed.service.handler.RequestContext;
import dev.qed.service.handler.Selection;
import dev.qed.service.handler.Writing;
import dev.qed.service.json.Part;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** {@code /v1/simplify} and {@code /v1/abduce}. */
public final class Rewrite {
  private Rewrite() {}

  public static SimplifyAnswer simplify(SimplifyRequest request, RequestContext context) {
    context.requireMethod(Method.AUTO);
    Reading reading = Reading.withProducts(context, request.subject());
    Part term = request.term();
    if (term != null && request.subject().formula() != null) {
      throw RequestContext.invalid("Give either formula or term, not both.", "/term");
    }
    // Beside a term, a script declares its symbols and says what is known.
    Supplier<Term> subject = term == null ? reading.subject() : reading.number(term);
    Assumptions given =
        term != null && reading.pointer() != null
            ? Assumptions.forConstraint(context.terms, reading, request.assumptions(), false)
            : Assumptions.alone(context.terms, reading, request.assumptions());
    Writing writing = reading.finish();
    Term original = subject.get();
    List<Term> known = List.of(given.conjunction());
    Simplification.Answer answer =
        context.ask(null, () -> Simplification.of(context.terms, original, known));
    return new SimplifyAnswer(
        Status.OK,
        writing.term(answer.result(), original.sort()),
        answer.vacuous() ? true : null,
        context.effort());
  }

  public static AbduceAnswer abduce(AbduceRequest request, RequestContext context) {
    context.requireMethod(Method.AUTO);
    Reading reading = Reading.withProducts(context, request.subject());
    Assumptions given = Assumptions.forGoal(context.terms, reading, request.assumptions());
    Writing writing = reading.finish();
    Selection over = Selection.of(writing.symbols(), request.over());
    Term goal = given.subject();
    List<Term> known = given.formulas();
    Optional<Term> missing =
        context.ask(
            given.faultPointer(),
            () ->
                request.over() == null
                    ? Abduction.of(context.terms, known, goal)
                    : Abduction.over(context.terms, known, goal, over.variables()));
    return new AbduceAnswer(
        missing.isPresent() ? Status.OK : Status.UNSAT,
        missing.map(writing::term).orElse(null),
        context.effort());
  }
}
