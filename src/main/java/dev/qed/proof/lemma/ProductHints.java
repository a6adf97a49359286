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
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Products of the comparisons that are assumed, for a lemma that speaks of products of terms. */
final class ProductHints {
  private static final int MAX_PRODUCTS = 400;

  /** That a polynomial is positive, or not negative, with premises that take it from a literal. */
  private record Sign(int literal, Polynomial value, Node comparison, List<Proof> premises) {}

  private final LemmaProver lemmas;
  private final Proofs proofs;
  private final Nodes nodes;
  private final Map<List<Node>, Proof> products = new HashMap<>();

  ProductHints(LemmaProver lemmas) {
    this.lemmas = lemmas;
    proofs = lemmas.proofs;
    nodes = proofs.nodes();
  }

  /** Those of no higher degree than the monomials that are there. */
  List<Proof> of(IntSet known, Set<List<Node>> monomials) {
    int degree = degree(monomials);
    List<Sign> signs = new ArrayList<>();
    known
        .intStream()
        .filter(literal -> degree > 1)
        .forEach(literal -> addSigns(literal, degree, signs));
    List<Proof> hints = new ArrayList<>();
    for (int i = 0; i < signs.size(); i++) {
      for (Sign other : signs.subList(0, i + 1)) {
        Sign sign = signs.get(i);
        if (products.size() < MAX_PRODUCTS && degree(sign) + degree(other) <= degree) {
          hints.add(product(sign, other));
        }
      }
    }
    return hints;
  }

  /** Splits on the sign of each factor. */
  Stream<Proof> signs(Set<List<Node>> monomials) {
    return monomials.stream()
        .filter(monomial -> monomial.size() > 1)
        .flatMap(List::stream)
        .map(
            factor ->
                proofs.axiom(Rule.TRICHOTOMY, factor, nodes.number(Rational.ZERO, factor.sort())));
  }

  private static int degree(Set<List<Node>> monomials) {
    return monomials.stream().mapToInt(List::size).max().orElse(0);
  }

  private static int degree(Sign sign) {
    return degree(sign.value.monomials().keySet());
  }

  private void addSigns(int literal, int degree, List<Sign> signs) {
    for (Inequalities.Fact fact : lemmas.inequalities.of(literal)) {
      if (!fact.difference().isConstant()
          && degree(fact.difference().monomials().keySet()) < degree) {
        signs.add(sign(literal, fact, Rational.ONE));
        if (fact.comparison().is(Form.EQUAL)) {
          signs.add(sign(literal, fact, Rational.MINUS_ONE));
        }
      }
    }
  }

  private Sign sign(int literal, Inequalities.Fact fact, Rational weight) {
    Polynomial value = new Polynomial().add(weight.negate(), fact.difference());
    boolean strict = fact.comparison().is(Form.BELOW);
    Node comparison = positive(value, strict, fact.comparison().arg(0).sort());
    Node zero = comparison.arg(0);
    Node term = comparison.arg(1);
    List<Proof> premises = new ArrayList<>(fact.premises().get());
    premises.addAll(
        lemmas.linearizer.farkas(
            List.of(
                new Linearizer.Weighted(weight, fact.comparison()),
                new Linearizer.Weighted(
                    Rational.ONE, nodes.apply(strict ? Form.AT_MOST : Form.BELOW, term, zero)))));
    premises.add(
        strict ? proofs.axiom(Rule.TOTAL, term, zero) : proofs.axiom(Rule.TOTAL, zero, term));
    return new Sign(literal, value, comparison, premises);
  }

  private Node positive(Polynomial value, boolean strict, NodeSort sort) {
    return nodes.apply(
        strict ? Form.BELOW : Form.AT_MOST,
        nodes.number(Rational.ZERO, sort),
        lemmas.linearizer.node(value, sort));
  }

  private Proof product(Sign a, Sign b) {
    boolean isInt = a.comparison.arg(0).sort().isInt() && b.comparison.arg(0).sort().isInt();
    boolean strict = a.comparison.is(Form.BELOW) && b.comparison.is(Form.BELOW);
    return products.computeIfAbsent(
        List.of(nodes.atom(a.literal), a.comparison, nodes.atom(b.literal), b.comparison),
        key -> {
          Node result =
              positive(
                  lemmas.linearizer.times(a.value, b.value),
                  strict,
                  isInt ? NodeSort.INT : NodeSort.REAL);
          List<Proof> premises = new ArrayList<>(a.premises);
          premises.addAll(b.premises);
          premises.add(proofs.axiom(Rule.MULPOS, a.comparison, b.comparison, result));
          return proofs.derive(new int[] {a.literal ^ 1, b.literal ^ 1, result.holds()}, premises);
        });
  }
}
