package dev.qed.horn.graph;

import dev.qed.eliminate.auto.AutoEliminator;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.walk.Rewriter;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Projection;
import dev.qed.project.Reducer;
import dev.qed.simplify.Implicant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Projection onto the arguments of a use. */
public final class Images {
  private Images() {}

  /**
   * An equivalent formula without quantifiers, or the formula as it is if that takes more steps.
   */
  public static Term exact(Terms terms, Term formula, long steps) {
    Supplier<Term> elimination =
        () ->
            formula.hasApplication() || formula.hasOtherSort()
                ? Reducer.reduce(terms, formula)
                : AutoEliminator.eliminate(terms, formula, AutoEliminator.Listener.NONE);
    return formula.hasQuantifier()
        ? terms.budget().attempt(steps, elimination).orElse(formula)
        : formula;
  }

  /**
   * Literals over the relation's parameters. They hold at the model's values of the arguments, and
   * wherever they hold the formula has a model with those arguments. No {@code ite} is left in
   * them.
   */
  public static List<Term> onto(Terms terms, RelationUse use, Term formula, Model model) {
    Evaluator evaluator = new Evaluator(terms, model);
    Model extended = model.copy();
    Map<Term, Term> renaming = new HashMap<>();
    List<Term> parts = new ArrayList<>(List.of(formula));
    for (int i = 0; i < use.arguments().size(); i++) {
      extended.set(use.relation().parameters().get(i), evaluator.value(use.arguments().get(i)));
    }
    // An equation would fix a Bool that the formula leaves open, so variables are renamed instead.
    parts.addAll(use.bind(terms, renaming));
    Set<Term> kept = new HashSet<>(use.relation().parameters());
    kept.addAll(renaming.keySet());
    List<Term> literals = keeping(terms, kept, terms.and(parts), extended);
    return Subterms.conjuncts(terms, new Substitution(terms, renaming).apply(terms.and(literals)));
  }

  /** Likewise, onto some of the formula's own variables. */
  public static List<Term> keeping(Terms terms, Set<Term> kept, Term formula, Model model) {
    Evaluator evaluator = new Evaluator(terms, model);
    Term cube = terms.and(literals(terms, formula, evaluator));
    List<Term> others =
        Subterms.matching(
            terms, List.of(cube), term -> term.is(Kind.VARIABLE) && !kept.contains(term));
    return literals(terms, terms.and(Projection.project(terms, others, cube, model)), evaluator);
  }

  /** Literals without {@code ite} that are true in the model and imply the formula. */
  private static List<Term> literals(Terms terms, Term formula, Evaluator model) {
    Implicant implicant = new Implicant(terms, model, term -> true);
    implicant.require(formula);
    Rewriter chooser =
        new Rewriter(terms) {
          @Override
          protected boolean skips(Term term) {
            return !term.hasTermIte();
          }

          @Override
          protected Term rewrite(Term term) {
            if (!term.is(Kind.ITE)) {
              return descend(term);
            }
            boolean condition = model.holds(term.arg(0));
            implicant.require(terms.signed(term.arg(0), condition));
            return apply(term.arg(condition ? 1 : 2));
          }
        };
    List<Term> literals = new ArrayList<>();
    for (int i = 0; i < implicant.parts().size(); i++) {
      Term literal = chooser.apply(implicant.parts().get(i));
      if (literal.isLiteral()) {
        literals.add(literal);
      } else {
        implicant.require(literal);
      }
    }
    return literals;
  }
}
