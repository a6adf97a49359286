package dev.qed.certificate.ground;

import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.NodeSort;
import dev.qed.checker.Nodes;
import dev.qed.checker.Polynomial;
import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import dev.qed.proof.Justification;
import dev.qed.proof.Unproved;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Linearizer;
import dev.qed.smt.encode.EquationEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gives the solver's terms as written ones of the same meaning. Each keeps the first it got. */
public final class Transcriber {
  private record Sorted(Term term, NodeSort sort) {}

  private final Glossary glossary;
  private final Linearizer linearizer;
  private final Nodes nodes;
  private final NodeSort numerals;
  private final Map<Term, Node> known = new HashMap<>();
  private final Map<Term, Supplier<Optional<Node>>> definitions = new HashMap<>();
  private final Map<Sorted, Node> sums = new HashMap<>();

  /** A logic need have no numbers but those of the sort of its numerals. */
  public Transcriber(Glossary glossary, LemmaProver lemmas, NodeSort numerals) {
    this.glossary = glossary;
    this.numerals = numerals;
    linearizer = lemmas.linearizer();
    nodes = lemmas.proofs().nodes();
  }

  /** Makes the node stand for the term, unless one does. Whether it does now. */
  public boolean propose(Term term, Node node) {
    if (term.is(Kind.SUM)) {
      sums.putIfAbsent(new Sorted(term, node.sort()), node);
    } else if (term.is(Kind.SAME)) {
      known.putIfAbsent(term, node);
    }
    return node(term, node.sort()).equals(node);
  }

  /** Says, for when it is needed, what a variable of the solver's own stands for, if anything. */
  public void define(Term variable, Supplier<Optional<Node>> node) {
    definitions.put(variable, node);
  }

  /** Takes note of the variable that a lemma brings, before anything that has it is transcribed. */
  public void learn(Justification lemma) {
    if (lemma.name().equals("extensionality")) {
      List<Term> parts = lemma.terms();
      define(
          parts.get(2),
          () -> Optional.of(nodes.apply(Form.DIFF, node(parts.get(0)), node(parts.get(1)))));
    }
  }

  public int literal(Term formula) {
    return node(formula.unsigned()).signed(!formula.isNegation());
  }

  /** The term where one of that sort is due. */
  public Node node(Term term, NodeSort sort) {
    if (!term.is(Kind.SUM)) {
      return nodes.as(sort, node(term));
    }
    Sorted key = new Sorted(term, sort);
    Node sum = sums.get(key);
    if (sum == null) {
      sum = linearizer.node(polynomial(term.linear()), sort);
      sums.put(key, sum);
    }
    return sum;
  }

  /** Terms in the sort that they have in common with some others. */
  public List<Node> alike(List<Term> terms, List<Term> others) {
    NodeSort sort = sortOf(Stream.concat(terms.stream(), others.stream()).toList());
    return terms.stream().map(term -> node(term, sort)).toList();
  }

  public Node node(Term term) {
    Node node = known.get(term);
    if (node == null) {
      node = make(term);
      known.put(term, node);
    }
    return node;
  }

  private Node make(Term term) {
    return switch (term.kind()) {
      case TRUE -> nodes.apply(Form.TRUE);
      case FALSE -> nodes.apply(Form.FALSE);
      case VARIABLE ->
          Optional.ofNullable(glossary.node(term))
              .or(definitions.getOrDefault(term, Optional::empty))
              .orElseGet(() -> any(term));
      case NOT -> connective(Form.NOT, term);
      case AND -> connective(Form.AND, term);
      case OR -> connective(Form.OR, term);
      case IFF -> connective(Form.EQUAL, term);
      case ITE -> {
        NodeSort sort = sortOf(List.of(term));
        yield nodes.apply(
            Form.ITE, node(term.arg(0)), node(term.arg(1), sort), node(term.arg(2), sort));
      }
      case SAME -> relation(Form.EQUAL, term.arg(0), term.arg(1));
      case EQUALS -> equation(term);
      case AT_MOST -> bound(Form.AT_MOST, term);
      case BELOW -> bound(Form.BELOW, term);
      case DIVIDES ->
          nodes.equal(
              nodes.apply(Form.MOD, node(term.arg(0), NodeSort.INT), whole(term.modulus())),
              whole(term.constant()));
      case SUM -> node(term, sortOf(List.of(term)));
      case FLOOR -> Objects.requireNonNullElseGet(glossary.node(term), () -> floor(term.arg(0)));
      case APPLY -> application(term);
      case EXISTS -> throw new Unproved("an instance has a quantifier within its terms");
    };
  }

  /** What holds of a symbol that the solver made up, and says nothing of, holds of any value. */
  private Node any(Term term) {
    NodeSort sort = glossary.sort(term.sort());
    return nodes.bind(
        Form.CHOOSE, new Node.Binder(List.of("x"), List.of(sort), null), nodes.apply(Form.TRUE));
  }

  private Node connective(Form form, Term term) {
    return nodes.apply(form, null, term.args().stream().map(this::node).toList(), null);
  }

  private NodeSort sortOf(List<Term> alike) {
    if (!alike.get(0).sort().isNumeric()) {
      return glossary.sort(alike.get(0).sort());
    }
    return numerals.isReal() || alike.stream().anyMatch(term -> term.sort().isReal())
        ? NodeSort.REAL
        : NodeSort.INT;
  }

  private Node relation(Form form, Term left, Term right) {
    NodeSort sort = sortOf(List.of(left, right));
    return nodes.apply(form, node(left, sort), node(right, sort));
  }

  /** The closure sees {@code s - t = 0} as {@code s = t}. */
  private Node equation(Term atom) {
    Term left = atom.arg(0);
    return left.is(Kind.SUM) && EquationEncoder.isSimple(atom)
        ? relation(Form.EQUAL, left.arg(0), left.arg(1))
        : relation(Form.EQUAL, left, glossary.terms().number(atom.constant()));
  }

  private Node bound(Form form, Term atom) {
    NodeSort sort = sortOf(List.of(atom.arg(0)));
    return nodes.apply(
        form,
        linearizer.node(polynomial(atom.arg(0).linear()), sort),
        nodes.number(atom.constant(), sort));
  }

  private Node whole(Rational value) {
    return nodes.number(value, NodeSort.INT);
  }

  /** Over Int alone it is a {@code div}, as the logic may have no reals. */
  private Node floor(Term argument) {
    Linear sum = argument.linear();
    if (!sum.hasOnlyIntLeaves()) {
      return nodes.apply(Form.TO_INT, node(argument, NodeSort.REAL));
    }
    Rational divisor = sum.content().denominator().lcm(sum.constant().denominator());
    return nodes.apply(
        Form.DIV, linearizer.node(polynomial(sum.times(divisor)), NodeSort.INT), whole(divisor));
  }

  private Polynomial polynomial(Linear sum) {
    Polynomial polynomial = new Polynomial();
    for (int i = 0; i < sum.size(); i++) {
      polynomial.add(sum.coefficient(i), Polynomial.of(node(sum.leaf(i))));
    }
    polynomial.add(sum.constant(), List.of());
    return polynomial;
  }

  private Node application(Term term) {
    if (term.is(Builtin.PRODUCT)) {
      return linearizer.node(
          term.args().stream()
              .map(arg -> polynomial(arg.linear()))
              .reduce(linearizer::times)
              .orElseThrow(),
          sortOf(List.of(term)));
    }
    List<Node> args = new ArrayList<>();
    for (Sort parameter : term.function().parameters()) {
      args.add(node(term.arg(args.size()), glossary.sort(parameter)));
    }
    return Objects.requireNonNullElseGet(glossary.apply(term.function(), args), () -> any(term));
  }
}
