package dev.qed.horn.preprocess;

import dev.qed.horn.graph.Implication;
import dev.qed.horn.graph.Lemmas;
import dev.qed.horn.graph.Relation;
import dev.qed.horn.graph.RelationUse;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Gives an inlined relation a meaning, once all that were left after it have theirs. Exactly what
 * is derived will do, but an interpolant is smaller and has no quantifiers.
 */
final class Restoration {
  /** After this long, exactly what is derived is good enough if it has no quantifiers. */
  private static final long INTERPOLATION_STEPS = 150_000;

  private final Terms terms;
  private final Inliner.Inlined step;
  private final Relation relation;
  private final Lemmas solution;

  Restoration(Terms terms, Inliner.Inlined step, Lemmas solution) {
    this.terms = terms;
    this.step = step;
    this.solution = solution;
    relation = step.relation();
  }

  void run() {
    Optional<Boolean> quick = terms.budget().attempt(INTERPOLATION_STEPS, this::interpolate);
    if (!quick.orElse(false)) {
      Term exact =
          terms.or(
              step.into().stream()
                  .map(
                      definition ->
                          definition.image(
                              terms, definition.head(), solution.body(terms, definition)))
                  .toList());
      if (quick.isPresent() || !exact.hasQuantifier() || !interpolate()) {
        solution.add(relation, exact);
      }
    }
  }

  /**
   * Strengthens the relation for one premise after another. Later premises of the same implication
   * are taken to be exactly what is derived, for which the resolvents vouch. False if it fails.
   */
  private boolean interpolate() {
    Separator.Region derived = derived();
    for (Implication user : step.from()) {
      for (int i = 0; i < user.premises().size(); i++) {
        if (user.premises().get(i).relation().equals(relation)) {
          Optional<Term> lemma = Separator.between(terms, derived, failing(user, i));
          if (lemma.isEmpty()) {
            return false;
          }
          solution.addAll(relation, Subterms.conjuncts(terms, lemma.get()));
        }
      }
    }
    return true;
  }

  private Separator.Region derived() {
    if (step.into().size() == 1) {
      Implication only = step.into().get(0);
      return new Separator.Region(only.head(), solution.body(terms, only));
    }
    RelationUse use = relation.freshUse(terms);
    return new Separator.Region(
        use,
        terms.or(
            step.into().stream().map(definition -> derives(definition, use.arguments())).toList()));
  }

  private Separator.Region failing(Implication user, int premise) {
    List<Term> parts = new ArrayList<>();
    parts.add(solution.body(terms, user));
    parts.add(terms.not(solution.at(terms, user.head())));
    for (RelationUse later : user.premises().subList(premise + 1, user.premises().size())) {
      if (later.relation().equals(relation)) {
        parts.add(
            terms.or(
                step.into().stream()
                    .map(definition -> derives(definition.renamed(terms), later.arguments()))
                    .toList()));
      }
    }
    return new Separator.Region(user.premises().get(premise), terms.and(parts));
  }

  private Term derives(Implication definition, List<Term> arguments) {
    return terms.and(solution.body(terms, definition), definition.head().equalTo(terms, arguments));
  }
}
