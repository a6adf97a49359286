package dev.qed.program.decide;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.logic.InputException;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.program.run.Counterexample;
import dev.qed.program.run.Inputs;
import dev.qed.program.run.Obligation;
import dev.qed.program.run.Obligations;
import dev.qed.program.tree.Annotation;
import dev.qed.program.tree.Procedure;
import dev.qed.program.tree.Site;
import dev.qed.program.tree.Statement;
import dev.qed.reason.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The goals of a program under some annotations. What is settled stays when the budget ends. */
public final class Ledger {
  /** Every goal gets this many steps before any gets more, so a hard one hides no other. */
  public static final long FIRST_ROUND_STEPS = 5_000_000;

  private static final int GROWTH = 8;

  private final Terms terms;
  private final RunFinder finder;

  private final List<Inputs> procedures;
  private final List<Annotation> annotations;
  private final List<List<ProgramGoal>> byProcedure = new ArrayList<>();

  public Ledger(
      Terms terms, RunFinder finder, List<Inputs> procedures, List<Annotation> annotations) {
    this.terms = terms;
    this.finder = finder;

    this.procedures = procedures;
    this.annotations = List.copyOf(annotations);
    for (Inputs inputs : procedures) {
      byProcedure.add(
          Obligations.of(inputs, annotations).stream()
              .map(obligation -> new ProgramGoal(inputs, obligation))
              .toList());
    }
  }

  /** The same program under other annotations, with nothing decided. */
  public Ledger with(List<Annotation> others) {
    return new Ledger(terms, finder, procedures, others);
  }

  /** The same under more annotations, with the verdicts that those cannot change. */
  public Ledger extendedBy(List<Annotation> more) {
    Ledger extended = with(Stream.concat(annotations.stream(), more.stream()).toList());
    extended.inherit(this, ProgramGoal::isFinal);
    return extended;
  }

  public Terms terms() {
    return terms;
  }

  public RunFinder finder() {
    return finder;
  }

  public List<Inputs> procedures() {
    return procedures;
  }

  /** The procedures of the goals, and all that those call, in the order written. */
  public List<Inputs> proceduresBehind(List<ProgramGoal> goals) {
    Set<Integer> needed = new HashSet<>();
    Deque<Procedure> pending = new ArrayDeque<>();
    goals.forEach(goal -> pending.add(goal.inputs().procedure()));
    while (!pending.isEmpty()) {
      Procedure next = pending.remove();
      if (needed.add(next.number())) {
        next.statements(Statement.Call.class, terms.budget())
            .forEach(call -> pending.add(goals.get(0).inputs().program().callee(call)));
      }
    }
    return procedures.stream()
        .filter(inputs -> needed.contains(inputs.procedure().number()))
        .toList();
  }

  public List<Annotation> annotations() {
    return annotations;
  }

  /** For each procedure, in the order that a run meets them. */
  public List<List<ProgramGoal>> byProcedure() {
    return byProcedure;
  }

  public List<ProgramGoal> goals() {
    return byProcedure.stream().flatMap(List::stream).toList();
  }

  /** Takes over the verdicts of those goals of another ledger that pass the test. */
  public void inherit(Ledger other, Predicate<ProgramGoal> test) {
    Map<Site, ProgramGoal> bySite = new HashMap<>();
    other.goals().stream().filter(test).forEach(goal -> bySite.put(goal.site(), goal));
    terms.budget().poll(bySite.size());
    for (ProgramGoal goal : goals()) {
      Optional.ofNullable(bySite.get(goal.site())).ifPresent(goal::takeVerdictOf);
    }
  }

  public boolean hasOpenGoals() {
    return goals().stream().anyMatch(ProgramGoal::isOpen);
  }

  /** Decides every goal that can be. */
  public void settle() {
    decide(FIRST_ROUND_STEPS);
    for (long steps = GROWTH * FIRST_ROUND_STEPS; hasOpenGoals(); steps *= GROWTH) {
      List<ProgramGoal> open = goals().stream().filter(ProgramGoal::isOpen).toList();
      for (ProgramGoal goal : open) {
        decide(goal, open.size() == 1 ? Long.MAX_VALUE : steps);
      }
    }
  }

  /** Gives each open goal so many steps. */
  public void decide(long steps) {
    for (List<ProgramGoal> goals : byProcedure) {
      proveTogether(goals, steps);
      goals.forEach(goal -> decide(goal, steps));
    }
  }

  /** Whether every open goal is proved in so many steps. It stops at the first that is not. */
  public boolean provesAll(long steps) {
    return proves(ProgramGoal::isOpen, steps);
  }

  /** The same of the annotations' own goals. */
  public boolean provesAnnotations(long steps) {
    return proves(goal -> goal.obligation().annotation() != null, steps);
  }

  private boolean proves(Predicate<ProgramGoal> test, long steps) {
    for (List<ProgramGoal> all : byProcedure) {
      List<ProgramGoal> goals = all.stream().filter(test).toList();
      proveTogether(goals, steps);
      for (ProgramGoal goal : goals) {
        decide(goal, steps);
        if (!goal.isProved()) {
          return false;
        }
      }
    }
    return true;
  }

  /** The goals of a procedure share most of their parts, and mostly all of them hold. */
  private void proveTogether(List<ProgramGoal> goals, long steps) {
    List<ProgramGoal> open = goals.stream().filter(ProgramGoal::isOpen).toList();
    if (open.size() < 2 || finder.method() != Method.AUTO) {
      return;
    }
    Term any = terms.or(open.stream().map(goal -> goal.obligation().failure()).toList());
    ProgramGoal last = open.get(open.size() - 1);
    Supplier<Boolean> allHold = () -> model(last, any).isEmpty();
    if (!any.hasQuantifier()
        && terms.budget().attempt(Math.min(steps, FIRST_ROUND_STEPS), allHold).orElse(false)) {
      open.forEach(ProgramGoal::prove);
    }
  }

  /** Gives the goal so many steps, if it is open. */
  public void decide(ProgramGoal goal, long steps) {
    if (!goal.isOpen()) {
      return;
    }
    Obligation obligation = goal.obligation();
    Supplier<Optional<Counterexample>> refutation =
        () ->
            model(goal, obligation.failure())
                .map(model -> Counterexample.of(goal.inputs(), obligation, model));
    try {
      terms
          .budget()
          .within(steps, refutation)
          .ifPresent(found -> found.ifPresentOrElse(goal::refute, goal::prove));
    } catch (Stopped stopped) {
      if (stopped.reason() != StopReason.INCOMPLETE) {
        throw stopped;
      }
      goal.giveUp();
    }
  }

  private Optional<Model> model(ProgramGoal goal, Term formula) {
    try {
      return finder.model(goal.inputs(), formula, goal.obligation());
    } catch (InputException refusal) {
      throw finder.placed(refusal, goal.inputs(), goal.site().line());
    }
  }
}
