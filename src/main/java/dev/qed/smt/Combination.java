package dev.qed.smt;

import dev.qed.budget.MemoryAccount;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.sat.FinalCheck;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.sat.Theory;
import dev.qed.sat.Trail;
import dev.qed.smt.encode.Clausifier;
import dev.qed.theory.Lemma;
import dev.qed.theory.TermTheory;
import dev.qed.theory.TheoryHost;
import dev.qed.theory.arithmetic.integer.IntegerTheory;
import dev.qed.theory.egraph.EGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the theories inside the search, and hosts those over terms. Its final check goes from the
 * cheap to the costly, and ends as soon as one step gives the search something new.
 */
final class Combination implements Theory, TheoryHost {
  private final Terms terms;
  private final SatSolver sat;
  private final Clausifier clausifier;
  private final Objective objective;
  private final Arrangement arrangement;
  private final TheorySelection selection = new TheorySelection();
  private final List<TermTheory> theories = new ArrayList<>();
  private final List<TermTheory> endless = new ArrayList<>();
  private final IntArrayList foreign = new IntArrayList();
  private final boolean keepsProof;
  private int registered;

  private @Nullable Valuation valuation;

  Combination(
      Terms terms, SatSolver sat, Clausifier clausifier, Objective objective, boolean keepsProof) {
    this.terms = terms;
    this.sat = sat;
    this.clausifier = clausifier;
    this.objective = objective;
    this.keepsProof = keepsProof;
    arrangement = new Arrangement(terms, sat, clausifier);
  }

  /** Its checks come before those of the theories added earlier. */
  void addTheory(TermTheory theory) {
    theories.add(0, theory);
    if (!theory.alwaysEnds()) {
      endless.add(theory);
    }
    for (int node = 0; node < registered; node++) {
      if (egraph().hasTerm(node)) {
        theory.register(egraph().term(node), node);
      }
    }
  }

  @Override
  public boolean propagate() {
    while (clausifier.equality().isUsed() && registered < egraph().size()) {
      if (egraph().hasTerm(registered)) {
        register(egraph().term(registered), registered);
      }
      registered++;
    }

    return true;
  }

  private void register(Term term, int node) {
    selection.select(term, this, this::addTheory);
    if (term.is(Builtin.FOREIGN) || (term.hasForeign() && term.sort().isForeign())) {
      foreign.add(node);
    }
    arrangement.register(term, node);
    for (int i = 0; i < theories.size(); i++) {
      theories.get(i).register(term, node);
    }
  }

  @Override
  public void backtrack(int trailSize) {
    objective.backtrack(trailSize);
  }

  @Override
  public FinalCheck finalCheck() {
    valuation = null;
    if (clausifier.equality().isUsed()
        && (egraph().theory().hasNewNodes() || registered < egraph().size())) {
      return FinalCheck.CONTINUE;
    }
    FinalCheck result = FinalCheck.DONE;
    for (TermTheory theory : theories) {
      result = result.then(theory::finalCheck);
    }
    result = result.then(this::checkArithmetic).then(this::checkArrangement);
    if (result == FinalCheck.DONE && foreign.intStream().anyMatch(this::isRelevant)) {
      result = FinalCheck.INCOMPLETE;
    }
    for (TermTheory theory : theories) {
      result = theory.alwaysEnds() ? result.then(() -> theory.checkModel(valuation())) : result;
    }
    if (result != FinalCheck.CONTINUE && !endless.isEmpty()) {
      Collections.rotate(endless, 1);
      for (TermTheory theory : endless) {
        result = result.then(() -> theory.checkModel(valuation()));
      }
    }
    boolean goesOn =
        result == FinalCheck.INCOMPLETE && theories.stream().anyMatch(TermTheory::tryHarder);
    return goesOn ? FinalCheck.CONTINUE : result;
  }

  private FinalCheck checkArithmetic() {
    objective.moveToOptimum();
    IntegerTheory integers = clausifier.arithmetic().integers();
    if (clausifier.equality().numbers().isEmpty()) {
      return integers.finalCheck();
    }
    if (arrangement.shareEqualities()) {
      return FinalCheck.CONTINUE;
    }
    return integers.isIntegral()
        ? FinalCheck.DONE
        : integers.finalCheck().then(() -> FinalCheck.continueIf(arrangement.shareEqualities()));
  }

  private FinalCheck checkArrangement() {
    if (arrangement.isTrivial() || !arrangement.findClashes(valuation())) {
      return FinalCheck.DONE;
    }
    if (!objective.isSet() && arrangement.spread(valuation())) {
      valuation = null;
      if (arrangement.shareEqualities()) {
        return FinalCheck.CONTINUE;
      }
      if (!arrangement.findClashes(valuation())) {
        return FinalCheck.DONE;
      }
    }
    arrangement.split();
    return FinalCheck.CONTINUE;
  }

  /** Of the last final check, or of the point that the simplex has moved to since. */
  Valuation valuation() {
    if (valuation == null) {
      valuation = new Valuation(terms, sat.trail(), clausifier, theories);
    }
    return valuation;
  }

  void pointMoved() {
    valuation = null;
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public Trail trail() {
    return sat.trail();
  }

  @Override
  public EGraph egraph() {
    return clausifier.equality().egraph();
  }

  @Override
  public MemoryAccount memory() {
    return sat.memory();
  }

  @Override
  public boolean keepsProof() {
    return keepsProof;
  }

  @Override
  public boolean isRelevant(int node) {
    return clausifier.relevant().isRelevant(node);
  }

  @Override
  public boolean isNeeded(Term literal) {
    int positive = clausifier.known(literal.unsigned());
    return clausifier.relevant().isNeeded(literal.isNegation() ? Literals.not(positive) : positive);
  }

  @Override
  public int node(Term term) {
    return clausifier.node(term);
  }

  @Override
  public int literal(Term formula) {
    return clausifier.literal(formula);
  }

  @Override
  public int knownLiteral(Term atom) {
    return clausifier.known(atom);
  }

  @Override
  public List<Term> quantifiers() {
    return clausifier.quantifiers();
  }

  @Override
  public List<Term> structuredEquations() {
    return clausifier.equality().structuredEquations();
  }

  @Override
  public List<Term> comparisons() {
    return clausifier.comparisons();
  }

  @Override
  public boolean add(Lemma lemma) {
    return clausifier.addLemma(lemma);
  }

  @Override
  public boolean isInForce(Term lemma) {
    return clausifier.isInForce(lemma);
  }

  @Override
  public void split(Term formula, Term... guards) {
    sat.split(clausifier.requireValue(formula, List.of(guards)));
  }

  @Override
  public int conflicts() {
    return sat.conflicts();
  }
}
