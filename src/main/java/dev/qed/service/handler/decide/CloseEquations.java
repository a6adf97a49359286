package dev.qed.service.handler.decide;

import dev.qed.eliminate.Steps;
import dev.qed.reason.Congruence;
import dev.qed.reason.Method;
import dev.qed.service.api.Status;
import dev.qed.service.api.decide.CongruenceAnswer;
import dev.qed.service.api.decide.CongruenceRequest;
import dev.qed.service.handler.Reading;
import dev.qed.service.handler.RequestContext;
import dev.qed.service.handler.Writing;
import dev.qed.service.json.Part;
import dev.qed.syntax.infer.Resolver;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** {@code /v1/congruence}. */
public final class CloseEquations {
  private CloseEquations() {}

  public static CongruenceAnswer answer(CongruenceRequest request, RequestContext context) {
    context.requireMethod(Method.CONGRUENCE_CLOSURE);
    Reading reading = new Reading(context);
    var equations =
        RequestContext.required(request.equations(), "equations").stream()
            .map(reading::equation)
            .toList();
    var queries =
        Objects.requireNonNullElse(request.queries(), List.<Part>of()).stream()
            .map(reading::equation)
            .toList();
    Writing writing = reading.finish();
    Steps steps = context.steps(request.steps());
    Set<String> taken = writing.symbols().names().collect(Collectors.toSet());
    Congruence.Answer answer =
        context.ask(
            null,
            () -> Congruence.close(context.terms, sides(equations), sides(queries), taken, steps));
    return new CongruenceAnswer(
        Status.OK,
        answer.classes().stream().map(writing::terms).toList(),
        answer.rules().stream()
            .map(
                rule ->
                    new CongruenceAnswer.Rule(writing.term(rule.from()), writing.term(rule.to())))
            .toList(),
        writing.terms(answer.constants()),
        answer.answers().stream()
            .map(verdict -> new CongruenceAnswer.Verdict(verdict.equal(), verdict.because()))
            .toList(),
        writing.derivation(steps),
        context.effort());
  }

  private static List<Congruence.Equation> sides(List<Supplier<Resolver.Equation>> equations) {
    return Reading.getAll(equations).stream()
        .map(each -> new Congruence.Equation(each.left(), each.right()))
        .toList();
  }
}
