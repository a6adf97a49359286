package dev.qed.smt.encode;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.theory.egraph.EGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives applications, their arguments and all terms that are no numbers a node of the e-graph. */
public final class EqualityEncoder {
  private final Terms terms;
  private final SatSolver sat;
  private final Clausifier clausifier;
  private @Nullable EGraph egraph;
  private boolean hasApplications;
  private final List<Term> structuredEquations = new ArrayList<>();

  /** The nodes of numeric terms. The simplex need not have them all. */
  private final IntArrayList numbers = new IntArrayList();

  EqualityEncoder(Terms terms, SatSolver sat, Clausifier clausifier) {
    this.terms = terms;
    this.sat = sat;
    this.clausifier = clausifier;
  }

  /** Told of each formula before it is encoded. */
  void expect(Term formula) {
    hasApplications |= formula.hasApplication();
  }

  /** Whether the closure may have a use for equations between numbers. */
  boolean hasApplications() {
    return hasApplications;
  }

  /** Whether there is an e-graph yet. Arithmetic alone needs none. */
  public boolean isUsed() {
    return egraph != null;
  }

  public EGraph egraph() {
    if (egraph == null) {
      egraph = new EGraph(terms, sat);
      sat.addTheory(egraph.theory());
    }
    return egraph;
  }

  public IntArrayList numbers() {
    return numbers;
  }

  void forEachTerm(Consumer<Term> action) {
    for (int node = 0; egraph != null && node < egraph.size(); node++) {
      if (egraph.hasTerm(node)) {
        action.accept(egraph.term(node));
      }
    }
  }

  int predicate(Term atom) {
    int node = application(atom);
    int literal = clausifier.writer.newLiteral(atom);
    egraph().theory().tie(literal, node);
    clausifier.relevant.noteNode(atom, node);
    clausifier.relevant.attach(literal, atom);
    clausifier.writer.requireValue(clausifier.relevant.item(atom), literal);
    return literal;
  }

  public List<Term> structuredEquations() {
    return structuredEquations;
  }

  int equation(Term same) {
    if (same.arg(0).sort().isStructured()) {
      structuredEquations.add(same);
    }
    return equation(clausifier.writer.newLiteral(same), same.arg(0), same.arg(1));
  }

  /** Makes a fresh literal mean, to the closure, that two terms are equal. */
  int equation(int literal, Term a, Term b) {
    int left = node(a);
    int right = node(b);
    egraph().addEquation(literal, left, right);
    clausifier.relevant.attach(literal, a);
    clausifier.relevant.attach(literal, b);
    return literal;
  }

  /** An equality that always holds needs neither a literal nor a node; false for anything else. */
  boolean assertDirectly(Term formula) {
    if (!formula.is(Kind.SAME)
        || formula.arg(0).sort().isNumeric()
        || clausifier.writer.keepsProof()) {
      return false;
    }
    int left = node(formula.arg(0));
    int right = node(formula.arg(1));
    sat.backtrack(0);
    egraph().theory().assertEqual(left, right);
    formula.args().forEach(clausifier.relevant::keep);
    return true;
  }

  int node(Term term) {
    int node = egraph().node(term);
    if (node != EGraph.NONE) {
      return node;
    }
    if (term.sort().isBool()) {
      return booleanNode(term);
    }
    node =
        term.is(Kind.APPLY) && term.arity() > 0
            ? application(term)
            : egraph().addConstant(term, isValue(term));
    clausifier.relevant.noteNode(term, node);
    if (term.sort().isNumeric()) {
      numbers.add(node);
    }
    if (term.is(Kind.SUM)
        || term.is(Kind.FLOOR)
        || (term.sort().isNumeric() && clausifier.encoding.allInSimplex())) {
      clausifier.arithmetic.row(term.linear());
    } else if (term.is(Kind.ITE)) {
      clausifier.definitions.addLater(term);
    }
    return node;
  }

  /** A proof has the theory of datatypes say that its constants differ. */
  private boolean isValue(Term term) {
    return term.isNumeral()
        || term.is(Builtin.ELEMENT)
        || (term.is(Builtin.CONSTRUCTOR) && !clausifier.writer.keepsProof());
  }

  private int booleanNode(Term formula) {
    int meaning = clausifier.equivalent(formula);
    if (egraph().node(formula) != EGraph.NONE) {
      return egraph().node(formula);
    }
    int node = egraph().addConstant(formula, false);
    int literal = clausifier.writer.newLiteral(formula);
    egraph().theory().tie(literal, node);
    clausifier.relevant.noteNode(formula, node);
    ClauseWriter.Site site =
        clausifier.writer.meaningOf(formula, clausifier.relevant.item(formula));
    clausifier.writer.add(site, meaning, Literals.not(literal));
    clausifier.writer.add(site, Literals.not(meaning), literal);
    clausifier.writer.requireValue(site.item(), meaning);
    return node;
  }

  private int application(Term application) {
    int[] args = new int[application.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = node(application.arg(i));
    }
    return egraph().addApplication(application, args);
  }
}
