package dev.qed.smt.encode;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.TermNumbers;
import dev.qed.number.Rational;
import dev.qed.sat.SatSolver;
import dev.qed.theory.arithmetic.integer.IntegerTheory;
import dev.qed.theory.arithmetic.simplex.ArithmeticTheory;
import dev.qed.theory.arithmetic.simplex.DeltaRational;
import dev.qed.theory.arithmetic.simplex.Row;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives each leaf a structural variable of the simplex, and each left side of an atom a slack. */
public final class ArithmeticEncoder {
  private final Terms terms;
  private final Clausifier clausifier;
  private final ArithmeticTheory theory;
  private final IntegerTheory integers;
  private final TermNumbers variables = new TermNumbers();
  private final Int2ObjectMap<Term> leaves = new Int2ObjectOpenHashMap<>();
  private final List<Term> numericVariables = new ArrayList<>();
  private final Map<Integer, Term> parameters = new LinkedHashMap<>();

  ArithmeticEncoder(Terms terms, SatSolver sat, Clausifier clausifier) {
    this.terms = terms;
    this.clausifier = clausifier;
    theory = new ArithmeticTheory(sat, terms.budget());
    integers = new IntegerTheory(theory, terms.budget());
    if (clausifier.writer.keepsProof()) {
      theory.onBranch(this::nameBranch);
    }
  }

  public ArithmeticTheory theory() {
    return theory;
  }

  public IntegerTheory integers() {
    return integers;
  }

  /** The variables of the formulas that the simplex has, but for the parameters. */
  public List<Term> numericVariables() {
    return numericVariables;
  }

  /** By variable of the simplex. */
  public Map<Integer, Term> parameters() {
    return parameters;
  }

  private void nameBranch(int literal, int variable, Rational limit) {
    Row definition = theory.simplex().definition(variable);
    Row form = definition == null ? Row.unit(variable) : definition;
    Linear.Builder sum = new Linear.Builder();
    for (int i = 0; i < form.size(); i++) {
      sum.add(form.coefficient(i), leaves.get(form.variable(i)));
    }
    clausifier.writer.name(literal, terms.atMostZero(sum.build().plus(limit.negate())));
  }

  int inequality(Term atom) {
    return theory.atMost(variable(atom.arg(0)), atom.constant(), atom.is(Kind.BELOW));
  }

  void defineEquation(int literal, Term atom) {
    theory.defineEquation(literal, variable(atom.arg(0)), atom.constant());
  }

  /** Whether the simplex gives the value of a term that has been encoded. */
  public boolean computes(Term term) {
    return term.is(Kind.SUM) || hasVariable(term);
  }

  boolean hasVariable(Term term) {
    return variables.get(term) >= 0;
  }

  /** The variable of a leaf, or of a sum without a constant. */
  public int variable(Term term) {
    int variable = variables.get(term);
    if (variable >= 0) {
      return variable;
    }
    if (term.is(Kind.SUM)) {
      variable = theory.addVariable(row(term.linear()), term.sort().isInt());
    } else if (clausifier.isParameter.test(term)) {
      variable = theory.addVariable(null, false);
      parameters.put(variable, term);
    } else {
      variable = term.sort().isInt() ? integers.addVariable() : theory.addVariable(null, false);
      if (clausifier.writer.keepsProof()) {
        leaves.put(variable, term);
      }
      if (term.is(Kind.VARIABLE)) {
        numericVariables.add(term);
      } else {
        clausifier.definitions.addLater(term);
      }
    }
    variables.put(term, variable);
    return variable;
  }

  /** The sum without its constant, over structurals. */
  public Row row(Linear sum) {
    int[] structurals = new int[sum.size()];
    Rational[] coefficients = new Rational[sum.size()];
    for (int i = 0; i < sum.size(); i++) {
      structurals[i] = variable(sum.leaf(i));
      coefficients[i] = sum.coefficient(i);
    }
    return Row.of(structurals, coefficients);
  }

  /** The value of a term whose leaves all have variables. */
  public Rational value(Term term, Rational[] solution) {
    if (!term.is(Kind.SUM)) {
      return solution[variables.get(term)];
    }
    Rational sum = term.constant();
    for (int i = 0; i < term.arity(); i++) {
      sum = sum.add(term.coefficient(i).multiply(value(term.arg(i), solution)));
    }
    return sum;
  }

  /** The same at the point of the simplex, where the infinitesimal has no value yet. */
  public DeltaRational exactValue(Term term) {
    if (!term.is(Kind.SUM)) {
      return theory.simplex().value(variables.get(term));
    }
    DeltaRational sum = DeltaRational.of(term.constant());
    for (int i = 0; i < term.arity(); i++) {
      sum = sum.plus(term.coefficient(i), exactValue(term.arg(i)));
    }
    return sum;
  }
}
