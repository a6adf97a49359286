package dev.qed.program.infer;

import dev.qed.logic.Term;
import dev.qed.program.decide.Attempt;
import dev.qed.program.decide.Ledger;
import dev.qed.program.run.Inputs;
import dev.qed.program.run.Obligations;
import dev.qed.program.tree.Annotation;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds loops whose guard never fails, so that what follows them can be seen to be unreached. */
public final class EndlessLoops {
  private static final long STEPS = 1_000_000;

  private EndlessLoops() {}

  /** The ledger with such invariants as show this, if a few steps find them. */
  public static Ledger expose(Ledger ledger) {
    return Attempt.extra(ledger.terms().budget(), STEPS, () -> strengthened(ledger)).orElse(ledger);
  }

  private static Ledger strengthened(Ledger ledger) {
    List<Annotation> guards = new ArrayList<>();
    for (Inputs inputs : ledger.procedures()) {
      for (Statement.While loop :
          inputs.procedure().statements(Statement.While.class, ledger.terms().budget())) {
        Phrase guard = loop.guard();
        if (guard != null && loop.measure().isEmpty() && !guard.term().isTruthValue()) {
          Phrase invariant = inputs.program().placeholders().phrase(guard.term(), loop.line());
          Annotation annotation = new Annotation(inputs.procedure(), loop.number(), invariant);
          if (holdsAtEntry(ledger, inputs, annotation)) {
            guards.add(annotation);
          }
        }
      }
    }
    if (guards.isEmpty()) {
      return ledger;
    }
    Set<Integer> entered = guards.stream().map(Annotation::anchor).collect(Collectors.toSet());
    Stream<Annotation> bounds =
        ledger.procedures().stream().flatMap(inputs -> Guesses.of(inputs).stream());
    return Sieve.inductive(
        ledger,
        Stream.concat(guards.stream(), bounds)
            .filter(
                each -> entered.contains(each.anchor()) && !each.formula().term().hasQuantifier())
            .toList());
  }

  /** Most loops can end at once, which this one question shows. */
  private static boolean holdsAtEntry(Ledger ledger, Inputs inputs, Annotation guard) {
    Term failure =
        Obligations.of(inputs, List.of(guard)).stream()
            .filter(each -> each.annotation() != null)
            .findFirst()
            .orElseThrow()
            .failure();
    Supplier<Boolean> holds = () -> ledger.finder().model(inputs, failure).isEmpty();
    return ledger.terms().budget().attempt(STEPS / 10, holds).orElse(false);
  }
}
