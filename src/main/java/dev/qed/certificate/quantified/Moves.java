package dev.qed.certificate.quantified;

import dev.qed.eliminate.auto.AutoEliminator;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.Rewriter;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.project.QuantifierRewriter;
import dev.qed.quantifier.GroundAbstraction;
import dev.qed.quantifier.game.OutermostPlayer;
import dev.qed.quantifier.game.WinningMoves;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finds terms that satisfy the body of an arithmetic quantifier at a point. They come from a
 * model-based projection, of which there are finitely many, so finitely many instances refute what
 * can be.
 */
final class Moves implements AutoCloseable {
  /** The game of a quantifier, in which variables stand for the terms that are not arithmetic. */
  private record Abstracted(GroundAbstraction abstraction, WinningMoves moves) {}

  private final Terms terms;
  private final Supplier<Term> supposed;
  private final Map<Term, Term> eliminated = new HashMap<>();
  private final Map<Term, Abstracted> games = new HashMap<>();

  /** All the points that are asked about satisfy what is {@code supposed}. */
  Moves(Terms terms, Supplier<Term> supposed) {
    this.terms = terms;
    this.supposed = supposed;
  }

  /**
   * Whether every variable within is a number or a Bool, and decides no term of another sort and no
   * function's argument.
   */
  static boolean isArithmetic(Terms terms, Term quantifier) {
    List<Term> bound = Subterms.boundVariables(terms, quantifier);
    Mentions mentions = new Mentions(terms, bound);
    return bound.stream().allMatch(variable -> variable.sort().isBasic())
        && Subterms.matching(
                terms,
                List.of(quantifier.arg(0)),
                term -> term.is(Kind.APPLY) || !term.sort().isBasic())
            .stream()
            .noneMatch(mentions);
  }

  /** Terms for the variables of an {@code exists}; empty if it is false at the point. */
  Optional<Map<Term, Term>> at(Term quantifier, Evaluator point) {
    Abstracted game = games.computeIfAbsent(quantifier, this::start);
    Rewriter branches = branchesAt(point);
    return game.moves
        .at(variable -> point.value(restored(game.abstraction, variable)))
        .map(
            move -> {
              Map<Term, Term> values = new LinkedHashMap<>(move);
              values.replaceAll(
                  (variable, value) -> branches.apply(restored(game.abstraction, value)));
              return values;
            });
  }

  /** A term that a variable stood for may hold a quantifier, which no point could evaluate. */
  private Term restored(GroundAbstraction abstraction, Term term) {
    return QuantifierRewriter.replaceOutermost(
        terms,
        abstraction.restore(term),
        inner ->
            eliminated.computeIfAbsent(
                inner, key -> AutoEliminator.eliminate(terms, key, AutoEliminator.Listener.NONE)));
  }

  private Abstracted start(Term quantifier) {
    GroundAbstraction abstraction = new GroundAbstraction(terms, quantifier);
    return new Abstracted(abstraction, new WinningMoves(terms, Block.of(abstraction.formula())));
  }

  /** A maximum of bounds would cover more, but its cases cost more than the instances it saves. */
  private Rewriter branchesAt(Evaluator point) {
    return new Rewriter(terms) {
      @Override
      protected Term rewrite(Term term) {
        return term.is(Kind.ITE)
            ? apply(term.arg(point.holds(term.arg(0)) ? 1 : 2))
            : descend(term);
      }
    };
  }

  /**
   * All the points, among those that are supposed, at which the terms satisfy the body. A
   * projection would give only a small part of them.
   */
  Term region(Term quantifier, Map<Term, Term> move) {
    Term care =
        terms.and(
            Subterms.conjuncts(terms, supposed.get()).stream()
                .filter(
                    part -> !part.hasQuantifier() && !part.hasApplication() && !part.hasOtherSort())
                .toList());
    GroundAbstraction body =
        new GroundAbstraction(terms, new Substitution(terms, move).apply(quantifier.arg(0)));
    Term region =
        QuantifierRewriter.replaceOutermost(
            terms,
            body.formula(),
            inner -> {
              try (OutermostPlayer player = new OutermostPlayer(terms, Block.of(inner), care)) {
                return player.cover();
              }
            });
    return terms.and(care, restored(body, region));
  }

  @Override
  public void close() {
    games.values().forEach(game -> game.moves.close());
    games.clear();
  }
}
