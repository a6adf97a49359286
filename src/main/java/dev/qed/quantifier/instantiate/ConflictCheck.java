package dev.qed.quantifier.instantiate;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.sat.Literals;
import dev.qed.smt.preprocess.Equation;
import dev.qed.theory.TheoryHost;
import dev.qed.theory.egraph.EGraph;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the assignment already makes an instance false, without building its terms
 * (Reynolds, Tinelli and de Moura 2014). Such an instance ends the branch.
 */
final class ConflictCheck {
  /** Bodies are walked as trees, and few conflicts lie in large ones. */
  private static final int MAX_VISITS = 200;

  private final TheoryHost host;
  private final Terms terms;
  private final EGraph egraph;
  private final Instance instance;
  private int visits;

  private ConflictCheck(TheoryHost host, Instance instance) {
    this.host = host;
    this.instance = instance;
    terms = host.terms();
    egraph = host.egraph();
  }

  static boolean isFalse(TheoryHost host, Instance instance) {
    ConflictCheck check = new ConflictCheck(host, instance);
    boolean isFalse = check.has(instance.axiom.body, false);
    host.terms().budget().poll(check.visits);
    return isFalse;
  }

  /** Whether the formula surely has this value. */
  private boolean has(Term formula, boolean value) {
    if (++visits > MAX_VISITS) {
      return false;
    }
    return switch (formula.kind()) {
      case NOT -> has(formula.arg(0), !value);
      case AND, OR -> junctionHas(formula, value);
      case IFF ->
          has(formula.arg(0), true)
              ? has(formula.arg(1), value)
              : has(formula.arg(0), false) && has(formula.arg(1), !value);
      case ITE -> {
        Term branch = branch(formula);
        yield branch != null && has(branch, value);
      }
      case EXISTS -> false;
      default -> {
        Term known = existing(formula);
        yield known != null && groundHas(known.unsigned(), value != known.isNegation());
      }
    };
  }

  private boolean junctionHas(Term junction, boolean value) {
    boolean needsAll = junction.is(Kind.AND) == value;
    for (int i = 0; i < junction.arity(); i++) {
      if (has(junction.arg(i), value) != needsAll) {
        return !needsAll;
      }
    }
    return needsAll;
  }

  private @Nullable Term branch(Term ite) {
    return has(ite.arg(0), true) ? ite.arg(1) : has(ite.arg(0), false) ? ite.arg(2) : null;
  }

  private boolean groundHas(Term atom, boolean value) {
    if (atom.isTruthValue()) {
      return atom.isTrue() == value;
    }
    int literal = host.knownLiteral(atom);
    if (literal != Literals.NONE && host.trail().isAssigned(literal)) {
      return host.trail().isTrue(literal) == value;
    }
    Equation equation = Equation.of(terms, atom);
    int left = equation == null ? EGraph.NONE : egraph.node(equation.left());
    int right = equation == null ? EGraph.NONE : egraph.node(equation.right());
    return left != EGraph.NONE
        && right != EGraph.NONE
        && (value ? egraph.classOf(left) == egraph.classOf(right) : egraph.areApart(left, right));
  }

  /** A term that equals this one in the instance, and whose applications all have nodes. */
  private @Nullable Term existing(Term term) {
    if (term.arity() == 0 || egraph.node(term) != EGraph.NONE) {
      int place = instance.axiom.variables.indexOf(term);
      return place < 0 ? term : instance.values.get(place);
    }
    if (++visits > MAX_VISITS || term.hasQuantifier()) {
      return null;
    }
    if (term.is(Kind.ITE)) {
      Term branch = branch(term);
      return branch == null ? null : existing(branch);
    }
    Term[] args = new Term[term.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = existing(term.arg(i));
      if (args[i] == null) {
        return null;
      }
    }
    return term.is(Kind.APPLY)
        ? congruent(term, args)
        : terms.mapArgs(term, arg -> args[term.args().indexOf(arg)]);
  }

  private @Nullable Term congruent(Term application, Term[] args) {
    int[] nodes = new int[args.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = egraph.node(args[i]);
      if (nodes[i] == EGraph.NONE) {
        return null;
      }
    }
    int node = egraph.lookUp(egraph.functionId(application.function()), nodes);
    return node == EGraph.NONE ? null : egraph.term(node);
  }
}
