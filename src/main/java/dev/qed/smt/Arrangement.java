package dev.qed.smt;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.number.Longs;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.smt.encode.ArithmeticEncoder;
import dev.qed.smt.encode.Clausifier;
import dev.qed.smt.encode.EquationEncoder;
import dev.qed.theory.egraph.EGraph;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes the closure and the simplex agree on which numbers are equal, where that matters (de Moura
 * and Bjørner, "Model-based theory combination", 2008). Only equalities that one of them has made
 * true are ever split on, and each gets an atom that both heed from then on.
 */
final class Arrangement {
  /** Two numbers of one value that must either join one class or move apart. */
  private record Clash(Term left, Term right) {}

  /** The arguments are values for numbers, and classes for the rest. */
  private record Call(int function, List<Object> args) {}

  private final Terms terms;
  private final SatSolver sat;
  private final Clausifier clausifier;
  private final ArithmeticEncoder arithmetic;
  private final EquationEncoder equations;

  /** The applications that have a number as an argument. */
  private final IntArrayList applications = new IntArrayList();

  private final Set<Clash> shared = new HashSet<>();
  private final List<Clash> clashes = new ArrayList<>();

  /** False equations with equal sides. */
  private final List<Term> broken = new ArrayList<>();

  Arrangement(Terms terms, SatSolver sat, Clausifier clausifier) {
    this.terms = terms;
    this.sat = sat;
    this.clausifier = clausifier;
    arithmetic = clausifier.arithmetic();
    equations = clausifier.equations();
  }

  private EGraph egraph() {
    return clausifier.equality().egraph();
  }

  void register(Term term, int node) {
    if (term.is(Kind.APPLY)
        && !term.is(Builtin.STORE)
        && !term.is(Builtin.CONSTANT_ARRAY)
        && hasNumber(term)) {
      applications.add(node);
    }
  }

  private static boolean hasNumber(Term application) {
    for (int i = 0; i < application.arity(); i++) {
      if (application.arg(i).sort().isNumeric()) {
        return true;
      }
    }
    return false;
  }

  /** Whether there is nothing that the two could disagree on. */
  boolean isTrivial() {
    return applications.isEmpty() && equations.unsplit().isEmpty();
  }

  /** Tells the simplex of the equalities of the closure that its point breaks; false if none. */
  boolean shareEqualities() {
    IntArrayList numbers = clausifier.equality().numbers();
    terms.budget().poll(numbers.size());
    Int2ObjectMap<Term> firsts = new Int2ObjectOpenHashMap<>();
    List<Clash> unheard = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i++) {
      int node = numbers.getInt(i);
      Term number = egraph().term(node);
      if (egraph().nextInClass(node) != node
          && clausifier.relevant().isRelevant(node)
          && arithmetic.computes(number)) {
        Term first = firsts.putIfAbsent(egraph().classOf(node), number);
        if (first != null && !arithmetic.exactValue(first).equals(arithmetic.exactValue(number))) {
          unheard.add(new Clash(first, number));
        }
      }
    }
    // One that it has heard can be broken while an integer is not yet whole, as for x mod 2 = 0.
    unheard.removeIf(pair -> !shared.add(pair));
    unheard.forEach(pair -> equations.share(pair.left, pair.right));
    return !unheard.isEmpty();
  }

  /** Looks for numbers whose equal values break a function or a disequation; false if none. */
  boolean findClashes(Valuation values) {
    clashes.clear();
    broken.clear();
    Map<Call, Term> firstCalls = new HashMap<>();
    for (int i = 0; i < applications.size(); i++) {
      int node = applications.getInt(i);
      if (clausifier.relevant().isRelevant(node)) {
        terms.budget().poll(8);
        Term application = egraph().term(node);
        List<Object> args = new ArrayList<>(application.arity());
        for (int j = 0; j < application.arity(); j++) {
          args.add(values.key(application.arg(j), egraph()));
        }
        Term first = firstCalls.putIfAbsent(new Call(egraph().function(node), args), application);
        if (first != null
            && !values.key(first, egraph()).equals(values.key(application, egraph()))) {
          addArguments(first, application, values);
        }
      }
    }
    findBrokenDisequations(values);
    return !clashes.isEmpty() || !broken.isEmpty();
  }

  private void addArguments(Term a, Term b, Valuation values) {
    for (int i = 0; i < a.arity(); i++) {
      if (egraph().classOf(a.arg(i)) != egraph().classOf(b.arg(i))) {
        clashes.add(new Clash(values.representative(a.arg(i)), values.representative(b.arg(i))));
      }
    }
  }

  private void findBrokenDisequations(Valuation values) {
    terms.budget().poll(equations.unsplit().size());
    for (Term equation : equations.unsplit()) {
      if (!clausifier.relevant().isNeeded(Literals.not(clausifier.known(equation)))
          || !values.number(equation.arg(0)).equals(equation.constant())) {
        continue;
      }
      if (EquationEncoder.isSimple(equation)) {
        clashes.add(
            new Clash(
                values.representative(equations.side(equation, 0)),
                values.representative(equations.side(equation, 1))));
      } else {
        broken.add(equation);
      }
    }
  }

  /** Moves apart the clashing numbers that nothing holds together; false if none has moved. */
  boolean spread(Valuation values) {
    Spreading spreading = new Spreading(terms, clausifier, values);
    for (Clash clash : clashes) {
      spreading.part(clash.left, clash.right);
    }
    for (Term equation : broken) {
      spreading.part(terms.number(equation.constant()), equation.arg(0));
    }
    return spreading.hasMoved();
  }

  /** Has the search settle each clash, trying equality first. */
  void split() {
    LongSet settled = new LongOpenHashSet();
    for (Clash clash : clashes) {
      int a = egraph().classOf(clash.left);
      int b = egraph().classOf(clash.right);
      // What is settled for two classes is settled for all their members.
      if (settled.add(Longs.unorderedPair(a, b))) {
        int equal = equations.share(clash.left, clash.right);
        if (sat.trail().isFalse(equal) || egraph().areApart(a, b)) {
          equations.split(terms.equal(clash.left, clash.right));
        } else {
          sat.split(equal);
        }
      }
    }
    broken.forEach(equations::split);
  }
}
