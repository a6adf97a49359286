package dev.qed.program.decide;

import dev.qed.eliminate.Steps;
import dev.qed.logic.InputException;
import dev.qed.logic.Kind;
import dev.qed.logic.Place;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Subterms;
import dev.qed.program.run.Inputs;
import dev.qed.program.run.Obligation;
import dev.qed.program.tree.GuardedCall;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.RecursiveFunction;
import dev.qed.reason.Claim;
import dev.qed.reason.Method;
import dev.qed.reason.Satisfiability;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds a model of a formula about the runs of a procedure. */
public final class RunFinder {
  /** How deep recursive functions are unfolded before their axioms get the rest of the budget. */
  private static final int MAX_UNFOLDINGS = 32;

  private final Terms terms;
  private final Method method;

  public RunFinder(Terms terms, Method method) {
    this.terms = terms;
    this.method = method;
  }

  public Method method() {
    return method;
  }

  /** A model of a formula that is about the point of an obligation. */
  public Optional<Model> model(Inputs inputs, Term formula, Obligation at) {
    boolean counts = at.hasManyPaths() && method == Method.AUTO;
    return model(inputs, counts ? Indicators.introduce(terms, formula) : formula);
  }

  /** A model, in which recursive functions have their values wherever those matter. */
  public Optional<Model> model(Inputs inputs, Term formula) {
    Term defined = inputs.withDefinitions(formula);
    boolean isGround = !defined.equals(formula) && !recursesUnderQuantifier(inputs, formula);
    return isGround ? unfolding(inputs, formula, defined) : solve(defined);
  }

  private boolean recursesUnderQuantifier(Inputs inputs, Term formula) {
    Map<FunctionSymbol, RecursiveFunction> functions = inputs.program().recursiveFunctions();
    List<Term> roots = new ArrayList<>(List.of(formula));
    functions.values().forEach(function -> roots.add(function.body().term()));
    List<Term> quantifiers = Subterms.matching(terms, roots, term -> term.is(Kind.EXISTS));
    return !Subterms.matching(
            terms,
            quantifiers,
            term -> term.is(Builtin.NONE) && functions.containsKey(term.function()))
        .isEmpty();
  }

  /**
   * States the definitions for the applications that occur, level by level. No model can check an
   * axiom of a recursive function, but one that needs no application beyond those is right.
   */
  private Optional<Model> unfolding(Inputs inputs, Term formula, Term defined) {
    Map<FunctionSymbol, RecursiveFunction> functions = inputs.program().recursiveFunctions();
    List<Term> known = new ArrayList<>(List.of(formula));
    Map<Term, Term> needed = new LinkedHashMap<>();
    GuardedCall.within(terms, formula, functions.keySet())
        .forEach(call -> needed.put(call.application(), terms.truth(true)));
    for (int level = 0; level < MAX_UNFOLDINGS; level++) {
      Map<Term, Term> current = new LinkedHashMap<>(needed);
      needed.clear();
      current.forEach(
          (application, guard) -> {
            RecursiveFunction function =
                Objects.requireNonNull(functions.get(application.function()));
            Term body = inputs.unfold(function, application.args());
            known.add(terms.equal(application, body));
            for (GuardedCall call : GuardedCall.within(terms, body, functions.keySet())) {
              needed.merge(call.application(), terms.and(guard, call.guard()), terms::or);
            }
          });
      if (solve(terms.and(known)).isEmpty()) {
        return Optional.empty();
      }
      Optional<Model> model =
          solve(terms.and(terms.and(known), terms.not(terms.or(needed.values()))));
      if (model.isPresent()) {
        return model;
      }
    }
    return solve(defined);
  }

  private Optional<Model> solve(Term formula) {
    Claim claim = new Claim(formula, List.of(), method, false);
    return Satisfiability.check(terms, claim, Steps.off()) instanceof Satisfiability.Sat sat
        ? Optional.of(sat.model())
        : Optional.empty();
  }

  /** The refusal of a method, at the first expression that it refuses on its own. */
  InputException placed(InputException refusal, Inputs inputs, int line) {
    if (method != Method.AUTO) {
      for (Phrase phrase : inputs.program().phrasesBehind(inputs.procedure(), terms.budget())) {
        try {
          method.requireTheory(terms, List.of(phrase.term()));
        } catch (InputException own) {
          return own.orAt(new Place(null, phrase.line(), 0));
        }
      }
    }
    return refusal.orAt(new Place(null, line, 0));
  }
}
