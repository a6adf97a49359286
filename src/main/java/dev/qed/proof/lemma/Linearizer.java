package dev.qed.proof.lemma;

import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Nodes;
import dev.qed.checker.Polynomial;
import dev.qed.checker.Rule;
import dev.qed.number.Rational;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.Unproved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies terms out, and proves what that uses. The axioms see only one layer of sums and
 * products, and a monomial that hides more is <em>compound</em>. Each has an equation that opens
 * it, and these equations join the Farkas sums in which it occurs.
 */
public final class Linearizer {
  private static final int MAX_MONOMIALS = 20_000;

  /** A comparison in a Farkas sum. Only an equation may have a negative weight. */
  record Weighted(Rational weight, Node comparison) {}

  /** A proved equation, and its left side minus its right side. */
  private record Opened(Proof proof, Polynomial difference) {}

  private final Proofs proofs;
  private final Nodes nodes;
  private final Map<List<Node>, Optional<Opened>> equations = new HashMap<>();
  private final Map<List<Node>, Polynomial> opened = new HashMap<>();

  private final BitSet plain = new BitSet();

  public Linearizer(Proofs proofs) {
    this.proofs = proofs;
    nodes = proofs.nodes();
  }

  /** The term without compound monomials. */
  public Polynomial value(Node term) {
    return value(Polynomial.of(term));
  }

  /** The left side minus the right side, without compound monomials. */
  public Polynomial difference(Node comparison) {
    return value(sides(comparison));
  }

  private Polynomial sides(Node comparison) {
    return nodes.difference(comparison);
  }

  /** Whether it has no compound monomial, and no choice, which may yet turn out to be one. */
  private boolean isPlain(Node comparison) {
    if (!plain.get(comparison.id())
        && sides(comparison).monomials().keySet().stream()
            .allMatch(
                each -> equation(each) == null && each.stream().noneMatch(it -> it.is(Form.ITE)))) {
      plain.set(comparison.id());
    }
    return plain.get(comparison.id());
  }

  private Polynomial value(Polynomial written) {
    Polynomial sum = new Polynomial();
    written.monomials().forEach((monomial, coefficient) -> add(sum, coefficient, monomial));
    return sum;
  }

  private void add(Polynomial sum, Rational coefficient, List<Node> monomial) {
    Opened equation = equation(monomial);
    if (equation == null) {
      sum.add(coefficient, monomial);
      return;
    }
    Polynomial value = opened.get(monomial);
    if (value == null) {
      Rational own = Objects.requireNonNull(equation.difference.monomials().get(monomial));
      Polynomial solved = new Polynomial().add(own.inverse().negate(), equation.difference);
      solved.add(Rational.ONE, monomial);
      value = value(solved);
      proofs.budget().charge(64L * value.monomials().size());
      opened.put(monomial, value);
    }
    proofs.budget().poll(value.monomials().size());
    sum.add(coefficient, value);
  }

  /** The term that the axioms read as this polynomial. */
  public Node node(Polynomial polynomial, NodeSort sort) {
    List<Node> summands = new ArrayList<>();
    polynomial
        .monomials()
        .forEach(
            (monomial, coefficient) -> {
              List<Node> factors = new ArrayList<>();
              if (monomial.isEmpty() || !coefficient.isOne() || isOperation(monomial.get(0))) {
                factors.add(nodes.number(coefficient, sort));
              }
              monomial.forEach(factor -> factors.add(nodes.as(sort, factor)));
              summands.add(joined(Form.TIMES, factors));
            });
    return summands.isEmpty() ? nodes.number(Rational.ZERO, sort) : joined(Form.PLUS, summands);
  }

  private static boolean isOperation(Node factor) {
    return factor.is(Form.PLUS) || factor.is(Form.TIMES);
  }

  private Node joined(Form form, List<Node> args) {
    return args.size() == 1 ? args.get(0) : nodes.apply(form, null, args, null);
  }

  /** Premises that refute the comparisons, whose weighted differences add up to a contradiction. */
  List<Proof> farkas(List<Weighted> comparisons) {
    List<Proof> premises = new ArrayList<>();
    List<Weighted> all = new ArrayList<>(comparisons);
    Polynomial rest = new Polynomial();
    for (Weighted each : comparisons) {
      if (!isPlain(each.comparison)) {
        rest.add(each.weight, sides(each.comparison));
      }
    }
    List<List<Node>> compound = new ArrayList<>();
    collect(rest, new HashSet<>(), compound);
    Collections.reverse(compound);
    for (List<Node> monomial : compound) {
      Rational left = rest.monomials().get(monomial);
      if (left != null) {
        Opened equation = Objects.requireNonNull(equation(monomial));
        Rational own = Objects.requireNonNull(equation.difference.monomials().get(monomial));
        Rational weight = left.divide(own).negate();
        rest.add(weight, equation.difference);
        premises.add(equation.proof);
        all.add(new Weighted(weight, proofs.formula(equation.proof)));
      }
    }
    Rational unit = Rational.ZERO;
    for (Weighted each : all) {
      unit = unit.gcd(each.weight);
    }
    List<Rational> weights = new ArrayList<>();
    List<Node> terms = new ArrayList<>();
    for (Weighted each : all) {
      Node comparison = each.comparison;
      if (each.weight.signum() < 0) {
        premises.add(proofs.axiom(Rule.SYMM, comparison.arg(1), comparison.arg(0)));
        comparison = nodes.equal(comparison.arg(1), comparison.arg(0));
      }
      weights.add(each.weight.divide(unit).abs());
      terms.add(comparison);
    }
    premises.add(proofs.axiom(Rule.FARKAS, weights, terms));
    return premises;
  }

  /** Lists the compound monomials within, each after those that opening it shows. */
  private void collect(Polynomial polynomial, Set<List<Node>> seen, List<List<Node>> found) {
    for (List<Node> monomial : polynomial.monomials().keySet()) {
      Opened equation = equation(monomial);
      if (equation != null && seen.add(monomial)) {
        collect(equation.difference, seen, found);
        found.add(monomial);
      }
    }
  }

  /** That two terms with one value are equal. */
  private Proof equality(Node a, Node b) {
    if (a.equals(b)) {
      return proofs.axiom(Rule.REFL, a);
    }
    List<Proof> premises = new ArrayList<>();
    premises.addAll(farkas(List.of(new Weighted(Rational.ONE, nodes.apply(Form.BELOW, a, b)))));
    premises.addAll(farkas(List.of(new Weighted(Rational.ONE, nodes.apply(Form.BELOW, b, a)))));
    premises.add(proofs.axiom(Rule.TRICHOTOMY, a, b));
    return proofs.derive(nodes.equal(a, b), premises);
  }

  private @Nullable Opened equation(List<Node> monomial) {
    Optional<Opened> known = equations.get(monomial);
    if (known == null) {
      Proof proof = monomial.size() == 1 ? open(monomial.get(0)) : openProduct(monomial);
      known = Optional.ofNullable(proof).map(it -> new Opened(it, sides(proofs.formula(it))));
      equations.put(monomial, known);
    }
    return known.orElse(null);
  }

  private @Nullable Proof open(Node term) {
    if (isOperation(term)) {
      // As a factor the term is opaque, and as the result it is read.
      Node product = nodes.apply(Form.TIMES, nodes.number(Rational.ONE, term.sort()), term);
      return proofs.axiom(Rule.POLY_TIMES, product, term);
    }
    if (Polynomial.constant(term) != null) {
      // Only under to_real is such a number opaque.
      return congruence(nodes.apply(Form.TO_REAL, term));
    }
    Proof expansion = Abbreviations.of(proofs, term);
    if (expansion == null && term.is(Form.ITE)) {
      // It is opaque within the proof that opens it.
      equations.put(List.of(term), Optional.empty());
      return new ChoiceFactoring(proofs, this).factor(term);
    }
    if (expansion != null || !(term.is(Form.QUOTIENT) || term.is(Form.MOD))) {
      return expansion;
    }
    Rational divisor = Polynomial.constant(term.arg(1));
    if (divisor == null || divisor.isZero()) {
      return null;
    }
    Rule rule = term.is(Form.MOD) ? Rule.MOD_DEF : Rule.QUOTIENT_DEF;
    return withoutZero(proofs.axiom(rule, List.of(), term.args()), term.arg(1), divisor);
  }

  /** Drops from an axiom of division the case that the divisor, which has this value, is zero. */
  public Proof withoutZero(Proof axiom, Node divisor, Rational value) {
    Node isZero = nodes.equal(divisor, nodes.number(Rational.ZERO, divisor.sort()));
    List<Proof> premises = farkas(List.of(new Weighted(Rational.of(value.signum()), isZero)));
    premises.add(axiom);
    return proofs.derive(
        Arrays.stream(axiom.literals()).filter(literal -> literal != isZero.holds()).toArray(),
        premises);
  }

  private @Nullable Proof openProduct(List<Node> factors) {
    if (factors.stream().allMatch(factor -> equation(List.of(factor)) == null)) {
      return null;
    }
    NodeSort sort = sortOf(factors);
    Node product =
        joined(Form.TIMES, factors.stream().map(factor -> nodes.as(sort, factor)).toList());
    Proof plain = congruence(product);
    Node middle = proofs.formula(plain).arg(1);
    Polynomial value = middle.args().stream().map(Polynomial::of).reduce(this::times).orElseThrow();
    Node result = node(value, sort);
    return proofs.derive(
        nodes.equal(product, result),
        List.of(
            plain,
            proofs.axiom(Rule.POLY_TIMES, middle, result),
            proofs.axiom(Rule.TRANS, product, middle, result)));
  }

  /** The product, within the budget and a limit on its length. */
  public Polynomial times(Polynomial a, Polynomial b) {
    long size = (long) a.monomials().size() * b.monomials().size();
    if (size > MAX_MONOMIALS) {
      throw new Unproved("a product is too long when it is multiplied out");
    }
    proofs.budget().poll(8 * size);
    return a.times(b);
  }

  /** The sort of the product. */
  public static NodeSort sortOf(List<Node> factors) {
    return factors.stream().allMatch(factor -> factor.sort().isInt())
        ? NodeSort.INT
        : NodeSort.REAL;
  }

  /** That a term equals the one whose arguments are multiplied out. */
  private Proof congruence(Node term) {
    List<Node> args = term.args().stream().map(arg -> node(value(arg), arg.sort())).toList();
    List<Proof> premises = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      premises.add(equality(term.arg(i), args.get(i)));
    }
    Node other = nodes.rebuild(term, args);
    premises.add(proofs.axiom(Rule.CONG, term, other));
    return proofs.derive(nodes.equal(term, other), premises);
  }
}
