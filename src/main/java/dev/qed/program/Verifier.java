package dev.qed.program;

import dev.qed.budget.Budget;
import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.logic.InputException;
import dev.qed.logic.Place;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Sort;
import dev.qed.program.decide.Attempt;
import dev.qed.program.decide.Ledger;
import dev.qed.program.decide.ProgramGoal;
import dev.qed.program.decide.RunFinder;
import dev.qed.program.infer.EndlessLoops;
import dev.qed.program.infer.InvariantSearch;
import dev.qed.program.read.ProgramReader;
import dev.qed.program.run.Counterexample;
import dev.qed.program.run.Inputs;
import dev.qed.program.tree.CallGraph;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Program;
import dev.qed.program.tree.Statement;
import dev.qed.reason.Method;
import dev.qed.syntax.Limits;
import dev.qed.syntax.Nonlinear;
import dev.qed.syntax.Operators;
import dev.qed.syntax.Source;
import dev.qed.syntax.Warnings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a program. What is settled when the budget ends is still reported. Warnings, relations
 * and hints come after the verdicts, and change none.
 */
public final class Verifier {
  public static final int DEFAULT_UNROLL = 4;

  /**
   * What is asked for.
   *
   * @param domain the sort of quantified numbers that are given none
   * @param unroll how often relations unfold loops and calls; empty for no relations
   * @param infer whether to find the invariants and contracts that are not written
   */
  public record Options(Method method, @Nullable Sort domain, OptionalInt unroll, boolean infer) {
    public static final Options DEFAULT =
        new Options(Method.AUTO, null, OptionalInt.empty(), false);
  }

  private final Terms terms;
  private final Program program;
  private final CallGraph graph;
  private final Options options;
  private final List<Report.Warning> warnings = new ArrayList<>();
  private Ledger ledger;

  private Verifier(Terms terms, Program program, Options options) {
    this.terms = terms;
    this.program = program;
    this.options = options;
    List<Inputs> procedures = Inputs.allOf(terms, program);
    graph = procedures.get(0).graph();
    ledger = new Ledger(terms, new RunFinder(terms, options.method()), procedures, List.of());
  }

  /** Verifies the program at a JSON Pointer, if it has one. */
  public static Report verify(
      Terms terms, String text, @Nullable String pointer, Limits limits, Options options) {
    Nonlinear products = options.method() == Method.AUTO ? Nonlinear.TAKEN : Nonlinear.REFUSED;
    return verify(
        terms, new Operators(terms, products), new Source(text, () -> pointer), limits, options);
  }

  /** The same, with the operators of a request. */
  public static Report verify(
      Terms terms, Operators operators, Source source, Limits limits, Options options) {
    Warnings doubts = new Warnings();
    Program program =
        ProgramReader.read(terms, operators, source, limits, options.domain(), doubts);
    Verifier verifier = new Verifier(terms, program, options);
    doubts.list().forEach(doubt -> verifier.warn(doubt.place(), doubt.detail()));
    verifier.warnOfUnmeasuredRecursion();
    try {
      return verifier.answer();
    } catch (InputException fault) {
      Place place =
          new Place(source.place(0).pointer(), fault.place().line(), fault.place().column());
      throw new InputException(fault.code(), fault.detail(), place);
    }
  }

  private void warn(Place place, String message) {
    terms.budget().poll(program.procedures().size());
    String around = "";
    for (Procedure procedure : program.procedures().values()) {
      around = procedure.line() <= place.line() ? procedure.name() : around;
    }
    warnings.add(new Report.Warning(around, place.line(), place.column(), message));
  }

  private void warnOfUnmeasuredRecursion() {
    for (Procedure caller : program.procedures().values()) {
      for (Statement.Call call : caller.statements(Statement.Call.class, terms.budget())) {
        if (!caller.measure().isEmpty()
            && program.callee(call).measure().isEmpty()
            && graph.isRecursive(caller, call)) {
          String message =
              Source.quote(call.callee())
                  + " calls back, so it needs a 'decreases' too for the recursion to be proved to end.";
          warnings.add(new Report.Warning(caller.name(), call.line(), 0, message));
        }
      }
    }
  }

  private Report answer() {
    StopReason reason = StopReason.INCOMPLETE;
    try {
      if (options.infer()) {
        InvariantSearch.run(ledger, better -> ledger = better);
      } else {
        ledger.settle();
      }
    } catch (Stopped stopped) {
      stopped.rethrowIfCancelled();
      reason = stopped.reason();
    }
    warnings.addAll(Vacuity.warnings(EndlessLoops.expose(ledger)));
    List<Report.Relation> relations =
        options.unroll().isPresent() ? relations(options.unroll().getAsInt()) : List.of();
    List<Condition> conditions = conditions();
    boolean isOpen =
        conditions.stream().anyMatch(each -> each.status() == Condition.Status.UNKNOWN);
    return new Report(
        conditions, InferredClause.of(ledger), relations, warnings, isOpen ? reason : null);
  }

  private List<Condition> conditions() {
    Remedies remedies = new Remedies(terms, ledger.finder());
    List<Condition> conditions = new ArrayList<>();
    for (List<ProgramGoal> goals : ledger.byProcedure()) {
      boolean isExact = !goals.isEmpty() && hasExactConditions(goals.get(0).inputs().procedure());
      for (List<ProgramGoal> parts : Condition.grouped(goals, ProgramGoal::obligation)) {
        ProgramGoal goal = parts.get(0);
        Counterexample run = options.infer() && !goal.isFinal() ? null : goal.counterexample();
        conditions.add(
            new Condition(
                parts, run, run != null && isExact ? remedies.of(goal) : Condition.Remedy.NONE));
      }
    }
    conditions.sort(Comparator.comparing(Condition::isInferred));
    return conditions;
  }

  /**
   * Whether a condition's formula is the weakest precondition; with inference, of the real runs.
   */
  private boolean hasExactConditions(Procedure procedure) {
    Predicate<Statement> isSummarised =
        each ->
            each instanceof Statement.While || (options.infer() && each instanceof Statement.Call);
    Budget budget = terms.budget();
    return Attempt.extra(
            budget,
            Long.MAX_VALUE,
            () -> procedure.body().within(budget).stream().noneMatch(isSummarised))
        .orElse(false);
  }

  private List<Report.Relation> relations(int times) {
    List<Report.Relation> relations = new ArrayList<>();
    for (Inputs inputs : ledger.procedures()) {
      Procedure procedure = inputs.procedure();
      if (program.declares(procedure)) {
        Attempt.extra(
                terms.budget(), Long.MAX_VALUE, () -> Relations.of(inputs, times, ledger.finder()))
            .ifPresentOrElse(
                relations::add,
                () -> warnings.add(Report.Warning.noRelation(procedure.name(), procedure.line())));
      }
    }
    return relations;
  }
}
