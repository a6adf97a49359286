package dev.qed.service.handler;

import dev.qed.budget.Stopped;
import dev.qed.logic.Term;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.program.Condition;
import dev.qed.program.InferredClause;
import dev.qed.program.Report;
import dev.qed.program.Verifier;
import dev.qed.program.run.Counterexample;
import dev.qed.program.run.RunTrace;
import dev.qed.service.api.Certified;
import dev.qed.service.api.Interpretation;
import dev.qed.service.api.Printed;
import dev.qed.service.api.Status;
import dev.qed.service.api.source.VerifyAnswer;
import dev.qed.service.api.source.VerifyRequest;
import dev.qed.service.json.Part;
import dev.qed.syntax.Source;
import dev.qed.syntax.Symbols;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code /v1/verify}. */
public final class Verify {
  private static final int MAX_UNROLL = 100_000;

  /** Of a run that inference found, which may be millions of steps long. */
  private static final int MAX_CHOICES = 10_000;

  private static final String TRY_INFER =
      "This may be no real run: an invariant or a contract on the way may be too weak. Strengthen it, or set infer.";

  private record Hints(@Nullable Printed missing, @Nullable Printed mend) {}

  private final RequestContext context;
  private final Report report;
  private final Writing writing;
  private boolean printing = true;

  private Verify(RequestContext context, Report report) {
    this.context = context;
    this.report = report;
    // The other half is kept for the verdicts and their counterexamples.
    this.writing = new Writing(context, Symbols.NONE, context.limits.resultChars() / 2);
  }

  public static VerifyAnswer answer(VerifyRequest request, RequestContext context) {
    String program = RequestContext.required(request.program(), "program");
    Part declare = context.options.declare();
    if (declare != null && !declare.json().isEmpty()) {
      throw RequestContext.invalid(
          "A program declares its own symbols, with var and function.", declare.pointer());
    }
    long unroll = Objects.requireNonNullElse(request.unroll(), (long) Verifier.DEFAULT_UNROLL);
    if (unroll < 0 || unroll > MAX_UNROLL) {
      throw RequestContext.invalid(
          "The field unroll must be from 0 to " + MAX_UNROLL + ".", "/unroll");
    }
    boolean relation = RequestContext.isSet(request.relation());
    var options =
        new Verifier.Options(
            context.method,
            context.domain(),
            relation ? OptionalInt.of((int) unroll) : OptionalInt.empty(),
            RequestContext.isSet(request.infer()));
    Report report =
        context.ask(
            "/program",
            () ->
                Verifier.verify(
                    context.terms,
                    context.operators(true),
                    new Source(program, () -> "/program"),
                    context.limits,
                    options));
    VerifyAnswer answer = new Verify(context, report).write(relation, options.infer());
    return RequestContext.isSet(request.proof())
        ? new ConditionProofs(context, program, report).addTo(answer)
        : answer;
  }

  /** What was asked for is printed first, then the hints, and last the bulky formulas. */
  private VerifyAnswer write(boolean withRelations, boolean withInferred) {
    List<Report.Warning> warnings = new ArrayList<>(report.warnings());
    List<VerifyAnswer.Inferred> inferred = new ArrayList<>();
    for (InferredClause clause : report.inferred()) {
      Printed formula = printIfPossible(clause::formula, clause.symbols());
      if (formula != null) {
        inferred.add(
            new VerifyAnswer.Inferred(
                clause.procedure(),
                clause.line(),
                clause.loop() > 0 ? clause.loop() : null,
                clause.keyword(),
                formula));
      }
    }
    Map<String, VerifyAnswer.Relation> relations = new LinkedHashMap<>();
    for (Report.Relation relation : report.relations()) {
      Printed formula = printIfPossible(relation::formula, relation.symbols());
      if (formula == null) {
        warnings.add(Report.Warning.noRelation(relation.procedure(), relation.line()));
      } else {
        relations.put(relation.procedure(), new VerifyAnswer.Relation(formula, relation.exact()));
      }
    }
    List<Hints> hints = report.conditions().stream().map(this::hints).toList();
    List<VerifyAnswer.Claim> claims = new ArrayList<>();
    report
        .conditions()
        .forEach(condition -> claims.add(claim(condition, hints.get(claims.size()))));
    return new VerifyAnswer(
        Status.valueOf(report.status().name()),
        claims,
        withInferred ? inferred : null,
        withRelations ? relations : null,
        Stream.concat(
                warnings.stream()
                    .map(
                        each ->
                            new VerifyAnswer.Warning(
                                each.procedure(),
                                each.line(),
                                each.column() > 0 ? each.column() : null,
                                each.message())),
                context.warnings.list().stream()
                    .map(each -> new VerifyAnswer.Warning("", 0, null, each.detail())))
            .toList(),
        context.effort(report.stopped()).withoutWarnings());
  }

  private Hints hints(Condition condition) {
    Printed mend = printIfPossible(condition.remedy()::mend, condition.symbols());
    return new Hints(printIfPossible(condition.remedy()::missing, condition.symbols()), mend);
  }

  private VerifyAnswer.Claim claim(Condition condition, Hints hints) {
    Counterexample run = condition.counterexample();
    return new VerifyAnswer.Claim(
        condition.procedure(),
        condition.kind(),
        condition.kind().claim(),
        condition.line(),
        Status.valueOf(condition.status().name()),
        printIfPossible(condition::formula, condition.symbols()),
        condition.isInferred() ? true : null,
        run == null ? null : run(run),
        run == null ? null : run.isConcrete(),
        run == null || run.isConcrete() ? null : TRY_INFER,
        hints.missing,
        hints.mend,
        Certified.NONE);
  }

  /** The verdicts matter more than any formula. */
  private @Nullable Printed printIfPossible(Supplier<@Nullable Term> formula, Symbols symbols) {
    try {
      Term term = printing ? formula.get() : null;
      if (term == null) {
        return null;
      }
      writing.switchTo(symbols);
      return writing.term(term);
    } catch (Stopped e) {
      printing = false;
      return null;
    }
  }

  /** A function that is given by a term is left out once nothing more can be printed. */
  private Interpretation model(Counterexample found) {
    Symbols all = found.symbols();
    try {
      writing.switchTo(all);
      return writing.model(found.model());
    } catch (Stopped e) {
      List<FunctionSymbol> tables =
          all.functions().stream().filter(each -> found.model().rule(each) == null).toList();
      writing.switchTo(new Symbols(all.variables(), tables, all.sorts()));
      return writing.model(found.model());
    }
  }

  private VerifyAnswer.Run run(Counterexample found) {
    Interpretation model = model(found);
    RunTrace trace = found.trace();
    int omitted = trace == null ? 0 : Math.max(0, found.choices().size() - MAX_CHOICES);
    return new VerifyAnswer.Run(
        model.values(),
        model.functions(),
        model.universes(),
        found.choices().stream()
            .limit(found.choices().size() - omitted)
            .map(
                each ->
                    new VerifyAnswer.Choice(each.line(), each.name(), Models.value(each.value())))
            .toList(),
        omitted > 0 ? omitted : null,
        trace == null ? null : steps(trace));
  }

  private static List<VerifyAnswer.TraceStep> steps(RunTrace trace) {
    List<VerifyAnswer.TraceStep> steps = new ArrayList<>();
    for (RunTrace.Step step : trace.steps()) {
      Map<String, Interpretation.Value> values = new LinkedHashMap<>();
      step.values().forEach((name, value) -> values.put(name, Models.value(value)));
      boolean followsGap = steps.size() == RunTrace.FIRST_STEPS && trace.omitted() > 0;
      steps.add(
          new VerifyAnswer.TraceStep(
              followsGap ? trace.omitted() : null, step.procedure(), step.line(), values));
    }
    return steps;
  }
}
