package dev.qed.simplify;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Makes a formula without quantifiers small with the solver's help: the smallest of the formula
 * with its large parts shrunk, a prime cover of it and one of its negation, pruned in context. The
 * effort is counted in steps, so the result is the same on every machine.
 */
public final class Shrinker {
  private static final long BASE_STEPS = 200_000;
  private static final long STEPS_PER_LITERAL = 5_000;
  private static final long MAX_STEPS = 8_000_000;

  /** A formula this large gets little effort: it collapses at once or hardly at all. */
  private static final int HOPELESS = 5000;

  private static final long HOPELESS_STEPS = MAX_STEPS / 4;

  /** From this many literals, a part is covered apart from its smaller siblings. */
  private static final int LARGE_PART = 12;

  /** Once its large parts are covered, only a formula up to this size is covered whole as well. */
  private static final int MAX_COVERED_WHOLE = 40;

  /**
   * A second cover saves a few literals in a hundred, so it is not worth the time of a large one.
   */
  private static final int MAX_COVERED_AGAIN = 100;

  /** Factoring shrinks a cover, so it may have this many times the literals of the best. */
  private static final int COVER_GROWTH = 3;

  /** Literals that a cover may have on top of that. */
  private static final int COVER_SLACK = 20;

  /** A junction of literals no deeper than this is pruned only once. */
  private static final int SHALLOW_DEPTH = 4;

  private static final int MAX_PRUNINGS = 3;

  private final Terms terms;
  private final Term care;
  private final long steps;
  private Term best;
  private int bestSize;

  private Shrinker(Terms terms, Term formula, Term care) {
    this.terms = terms;
    this.care = care;
    best = formula;
    bestSize = size(formula);
    offer(formula);
    steps =
        bestSize > HOPELESS
            ? HOPELESS_STEPS
            : Math.min(MAX_STEPS, BASE_STEPS + STEPS_PER_LITERAL * bestSize);
  }

  public static Term shrink(Terms terms, Term formula) {
    return shrink(terms, formula, terms.truth(true));
  }

  /** The result is equivalent wherever {@code care} holds, which has no quantifiers either. */
  public static Term shrink(Terms terms, Term formula, Term care) {
    return OpaqueTerms.around(
        terms, formula, care, (part, within) -> shrinkDecidable(terms, part, within));
  }

  private static Term shrinkDecidable(Terms terms, Term formula, Term care) {
    Shrinker shrinker = new Shrinker(terms, formula, care);
    if (!care.isTrue() || !isIrreducible(shrinker.best)) {
      if (!shrinker.shrinkParts()) {
        shrinker.cover();
      }
      shrinker.pruneAndCoverAgain();
      shrinker.expandChoices();
      shrinker.fixFloors();
      shrinker.listValues();
    }
    return shrinker.best;
  }

  /** A truth value, or a literal that some variable of its own can make true and can make false. */
  private static boolean isIrreducible(Term formula) {
    Term atom = formula.unsigned();
    if (!atom.isAtom() || atom.hasTermIte() || atom.hasStructure()) {
      return atom.isTruthValue();
    }
    if (!atom.hasFloor()) {
      return true;
    }
    if (!(atom.is(Kind.AT_MOST) || atom.is(Kind.BELOW)) || !atom.arg(0).is(Kind.SUM)) {
      return false;
    }
    List<Term> compound =
        atom.arg(0).args().stream().filter(leaf -> !leaf.is(Kind.VARIABLE)).toList();
    return (atom.variableMask() & ~Subterms.mask(compound)) != 0;
  }

  /** One cover and nothing else, for a result that is only a step on the way. */
  public static Term tidy(Terms terms, Term formula) {
    return OpaqueTerms.around(
        terms,
        formula,
        terms.truth(true),
        (part, care) -> {
          Shrinker shrinker = new Shrinker(terms, part, care);
          shrinker.offerCover(true);
          return shrinker.best;
        });
  }

  /**
   * Covers the large parts of a junction where the small ones leave them open. True if that is all
   * the covering worth doing.
   */
  private boolean shrinkParts() {
    if (!best.is(Kind.AND) && !best.is(Kind.OR)) {
      return false;
    }
    Kind kind = best.kind();
    List<Term> large = best.args().stream().filter(part -> size(part) >= LARGE_PART).toList();
    List<Term> small = best.args().stream().filter(part -> size(part) < LARGE_PART).toList();
    if (large.isEmpty() || small.stream().allMatch(Term::isLiteral)) {
      return false;
    }
    Term others = terms.junction(kind, small);
    Shrinker inner =
        new Shrinker(
            terms,
            terms.junction(kind, large),
            terms.and(care, terms.signed(others, kind == Kind.AND)));
    inner.cover();

    offer(terms.junction(kind, List.of(others, inner.best)));
    return bestSize > MAX_COVERED_WHOLE;
  }

  private void cover() {
    if (!isJunctionOfLiterals(best) && !isPrunedAsWellAsCovered()) {
      offerCover(true);
      offerCover(false);
    }
  }

  private static boolean isJunctionOfLiterals(Term formula) {
    for (Term part : formula.args()) {
      if (!part.isLiteral()) {
        return false;
      }
    }
    return true;
  }

  /** Of {@code a and (b or c)} and its dual, a cover finds no shorter form than pruning does. */
  private boolean isPrunedAsWellAsCovered() {
    if (bestSize != 3 || best.arity() != 2 || !(best.is(Kind.AND) || best.is(Kind.OR))) {
      return false;
    }
    Term inner = best.arg(best.arg(0).isLiteral() ? 1 : 0);
    return inner.is(Kind.AND) || inner.is(Kind.OR);
  }

  /** Covers the best so far, or its negation. */
  private void offerCover(boolean positive) {
    Term formula = terms.signed(best, positive);
    if (!formula.isTruthValue()) {
      terms
          .budget()
          .attempt(
              steps,
              () ->
                  PrimeCover.of(terms, formula, care, COVER_SLACK + COVER_GROWTH * bestSize)
                      .map(cubes -> Factoring.of(terms, cubes)))
          .flatMap(cover -> cover)
          .ifPresent(cover -> offer(terms.signed(cover, positive)));
    }
  }

  /** What pruning leaves has fewer atoms, so its cover may be another, and smaller. */
  private void pruneAndCoverAgain() {
    int covered = bestSize;
    prune();
    int pruned = bestSize;
    if (pruned < covered
        && pruned > LARGE_PART
        && pruned <= MAX_COVERED_AGAIN
        && !isJunctionOfLiterals(best)) {
      offerCover(true);
      if (bestSize < pruned) {
        prune();
      }
    }
  }

  private void prune() {
    long limit = terms.budget().steps() + steps;
    int before = Integer.MAX_VALUE;
    for (int round = 0;
        round < MAX_PRUNINGS && bestSize < before && !best.isTruthValue();
        round++) {
      before = bestSize;
      // The pruner stops by itself at the limit, unless one call of the solver overruns it.
      offerWithin(2 * steps, () -> ContextPruner.prune(terms, best, care, limit));
      if (best.depth() <= SHALLOW_DEPTH && isJunctionOfLiterals(best)) {
        return;
      }
    }
  }

  /**
   * Without their {@code ite}s a few atoms may merge, as {@code abs(t) <= 0} does to {@code t = 0}.
   */
  private void expandChoices() {
    if (best.hasTermIte() && bestSize < LARGE_PART) {
      offerWithin(
          BASE_STEPS,
          () -> {
            Shrinker expanded = new Shrinker(terms, new ChoiceLifter(terms).apply(best), care);
            expanded.cover();
            return expanded.best;
          });
    }
  }

  private void fixFloors() {
    if (best.hasFloor() && best.is(Kind.AND)) {
      offerWithin(BASE_STEPS, () -> FixedFloors.replace(terms, best));
    }
  }

  /** A formula in one Int variable may hold for so few values that naming them is shortest. */
  private void listValues() {
    if (!best.hasIntSymbol()
        || best.hasApplication()
        || !(best.hasFloor() || best.hasDivisibility())) {
      return;
    }
    List<Term> variables = Subterms.freeVariables(terms, best);
    if (variables.size() == 1) {
      offerWithin(steps, () -> values(variables.get(0)));
    }
  }

  private Term values(Term variable) {
    List<Term> cases = new ArrayList<>();
    List<Term> excluded = new ArrayList<>();
    try (ProbingSolver solver = new ProbingSolver(terms, best)) {
      while (solver.check(excluded)) {
        if (cases.size() >= Math.min(bestSize, LARGE_PART)) {
          return best;
        }
        Term value = terms.equal(variable, terms.number(solver.model().number(variable)));
        cases.add(value);
        excluded.add(terms.not(value));
      }
    }
    return terms.or(cases);
  }

  private void offerWithin(long allowance, Supplier<Term> candidate) {
    terms.budget().attempt(allowance, candidate).ifPresent(this::offer);
  }

  private void offer(Term candidate) {
    Term simplified = Simplifier.simplify(terms, candidate);
    int size = size(simplified);
    if (size <= bestSize) {
      best = simplified;
      bestSize = size;
    }
  }

  private int size(Term formula) {
    return Subterms.literalCount(terms, formula);
  }
}
