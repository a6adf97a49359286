package dev.qed.horn;

import dev.qed.budget.Budget;
import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.horn.graph.ClauseGraph;
import dev.qed.horn.graph.Engine;
import dev.qed.horn.graph.Implication;
import dev.qed.horn.graph.Lemmas;
import dev.qed.horn.guess.ArrayGuesser;
import dev.qed.horn.guess.Guesser;
import dev.qed.horn.ic3.Ic3;
import dev.qed.horn.unroll.Acceleration;
import dev.qed.horn.unroll.ConcreteRuns;
import dev.qed.horn.unroll.ExactImages;
import dev.qed.horn.unroll.Induction;
import dev.qed.horn.unroll.Unrolling;
import dev.qed.logic.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Lets the engines take turns, each with its share of the counted steps, until one has an answer. A
 * turn is one step of an engine; one that takes longer than all the turns before it is broken off.
 */
final class Portfolio implements AutoCloseable {
  private static final long MIN_TURN_STEPS = 10_000_000;

  /** Most systems are solved within this, before the engines that are dear to set up are needed. */
  private static final long HEAD_START_STEPS = 60_000;

  private static final long ACCELERATION_STEPS = 200_000;

  /** The factor on the share of an engine that has only a decisive check left. */
  private static final int DECIDING_FAVOUR = 16;

  /**
   * How much of the time an engine gets, against the others: at first, and once it has had so many
   * steps. Guessing mostly succeeds early or never.
   */
  private record Share(int early, long steps, int late) {
    static final Share IC3 = new Share(4, 0, 4);
    static final Share GUESSER = new Share(4, 1_500_000, 2);
    static final Share ARRAY_GUESSER = new Share(6, 4_000_000, 2);
    static final Share UNROLLING = new Share(1, 50_000, 2);
    static final Share CONCRETE_RUNS = new Share(2, 100_000, 1);
    static final Share INDUCTION = new Share(2, 300_000, 1);
    static final Share EXACT_IMAGES = new Share(3, 2_000_000, 1);
  }

  private static final class Entry {
    final Engine engine;
    final Share share;
    long used;

    /** Steps used, over the share. The entry with the least goes next. */
    long clock;

    Entry(Engine engine, Share share, long clock) {
      this.engine = engine;
      this.share = share;
      this.clock = clock;
    }

    void charge(long steps) {
      clock += 1 + steps / (used < share.steps ? share.early : share.late);
      used += steps;
    }
  }

  private final Terms terms;
  private final Budget budget;
  private final ClauseGraph graph;
  private final Lemmas known = new Lemmas();
  private final List<Entry> entries = new ArrayList<>();
  private final long start;

  private Portfolio(Terms terms, ClauseGraph graph) {
    this.terms = terms;
    this.graph = graph;
    budget = terms.budget();
    start = budget.steps();
  }

  /** Safe or unsafe. */
  static Engine.StepResult solve(Terms terms, ClauseGraph graph, Lemmas hints) {
    try (Portfolio portfolio = new Portfolio(terms, graph)) {
      return portfolio.run(hints);
    }
  }

  private Engine.StepResult run(Lemmas hints) {
    enter(new Ic3(terms, graph, known), Share.IC3);
    enter(new Guesser(terms, graph, known, hints), Share.GUESSER);
    Engine plain = new Unrolling(terms, graph);
    enter(plain, Share.UNROLLING);
    Optional<Engine.StepResult> early = takeTurns(start + HEAD_START_STEPS);
    if (early.isPresent()) {
      return early.get();
    }
    accelerate(plain);
    enter(new ConcreteRuns(terms, graph), Share.CONCRETE_RUNS);
    if (graph.isLinear()) {
      enter(new ExactImages(terms, graph), Share.EXACT_IMAGES);
      enter(new Induction(terms, graph, known), Share.INDUCTION);
    }
    if (ArrayGuesser.appliesTo(graph)) {
      enter(new ArrayGuesser(terms, graph, known, hints), Share.ARRAY_GUESSER);
    }
    return takeTurns(Long.MAX_VALUE).orElseThrow(() -> new Stopped(StopReason.INCOMPLETE));
  }

  private Optional<Engine.StepResult> takeTurns(long lastStep) {
    while (!entries.isEmpty() && budget.steps() < lastStep) {
      Engine.StepResult result =
          turn(Collections.min(entries, Comparator.comparingLong(entry -> entry.clock)));
      if (!(result instanceof Engine.Open)) {
        return Optional.of(result);
      }
    }
    return Optional.empty();
  }

  private void enter(Engine engine, Share share) {
    entries.add(
        new Entry(engine, share, entries.stream().mapToLong(entry -> entry.clock).min().orElse(0)));
  }

  private void leave(Engine engine) {
    entries.removeIf(entry -> entry.engine.equals(engine));
    engine.close();
  }

  /**
   * Replaces the plain unrolling with one that has shortcuts through the loops, if there are any.
   */
  private void accelerate(Engine plain) {
    List<Implication> implications = new ArrayList<>(graph.implications());
    for (Implication loop : graph.implications()) {
      terms
          .budget()
          .attempt(ACCELERATION_STEPS, () -> Acceleration.of(terms, loop))
          .ifPresent(implications::addAll);
    }
    if (implications.size() > graph.implications().size()) {
      enter(new Unrolling(terms, new ClauseGraph(graph.goal(), implications)), Share.UNROLLING);
      leave(plain);
    }
  }

  private Engine.StepResult turn(Entry entry) {
    long before = budget.steps();
    Optional<Engine.StepResult> result;
    try {
      result = budget.within(Math.max(MIN_TURN_STEPS, before - start), entry.engine::step);
    } catch (Stopped stopped) {
      if (stopped.reason() != StopReason.INCOMPLETE) {
        throw stopped;
      }
      result = Optional.of(Engine.Open.EXHAUSTED);
    }
    entry.charge(
        (budget.steps() - before)
            / (result.equals(Optional.of(Engine.Open.DECIDING)) ? DECIDING_FAVOUR : 1));
    if (result.isEmpty()) {
      entry.engine.recover();
    } else if (result.get() == Engine.Open.EXHAUSTED) {
      leave(entry.engine);
    }
    return result.orElse(Engine.Open.SEARCHING);
  }

  @Override
  public void close() {
    entries.forEach(entry -> entry.engine.close());
  }
}
