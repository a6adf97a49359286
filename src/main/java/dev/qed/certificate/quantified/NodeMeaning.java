package dev.qed.certificate.quantified;

import dev.qed.certificate.ground.Glossary;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.walk.Subterms;
import dev.qed.proof.lemma.Abbreviations;
import dev.qed.proof.lemma.LemmaProver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads written terms as the solver's, quantifiers and all. Nothing proves that they agree. */
public final class NodeMeaning {
  private final LemmaProver lemmas;
  private final Nodes nodes;
  private final Glossary glossary;
  private final Terms terms;
  private final Map<Node, Term> known = new HashMap<>();
  private final Map<Node, Term> factors = new HashMap<>();

  private final Map<Node, Boolean> dependent = new HashMap<>();

  /** By the first variable, which a quantifier keeps when terms are put into it. */
  private final Map<Term, QuantifierTemplate> templates = new HashMap<>();

  public NodeMeaning(LemmaProver lemmas, Glossary glossary) {
    this.lemmas = lemmas;
    this.glossary = glossary;
    nodes = lemmas.proofs().nodes();
    terms = glossary.terms();
  }

  /** Whether it mentions no variable of another template. */
  boolean isClosed(QuantifierTemplate template) {
    return !mentionsPlaceholder(template.quantifier());
  }

  private boolean mentionsPlaceholder(Node node) {
    Boolean result = dependent.get(node);
    if (result == null) {
      result = node.args().stream().anyMatch(this::mentionsPlaceholder);
      dependent.put(node, result);
    }
    return result;
  }

  /** The template that a quantifier of the solver's comes from. */
  @Nullable QuantifierTemplate template(Term quantifier) {
    return templates.get(quantifier.bound().get(0));
  }

  /** The templates of the outermost quantifiers in a formula, by those quantifiers. */
  Map<Term, QuantifierTemplate> outermost(Term formula) {
    Map<Term, QuantifierTemplate> found = new LinkedHashMap<>();
    Subterms.walk(
        terms,
        List.of(formula),
        term -> {
          if (term.is(Kind.EXISTS)) {
            found.computeIfAbsent(term, this::template);
          }
          return term.hasQuantifier() && !term.is(Kind.EXISTS);
        });
    return found;
  }

  public Term term(Node node) {
    Term term = known.get(node);
    if (term == null) {
      term = node.sort().isNumeric() ? terms.sum(sum(node)) : read(node);
      known.put(node, term);
    }
    return term;
  }

  private Linear sum(Node node) {
    return glossary.sum(lemmas.linearizer().value(node), this::factor);
  }

  private Term factor(Node node) {
    Term term = factors.get(node);
    if (term == null) {
      term = read(node);
      if (term.is(Kind.FLOOR)
          && node.sort().isInt()
          && (node.is(Form.DIV) || node.is(Form.TO_INT))) {
        glossary.spell(term, node);
      }
      factors.put(node, term);
    }
    return term;
  }

  private Term read(Node node) {
    Node expanded = Abbreviations.result(lemmas.proofs(), node);
    if (expanded != null) {
      return term(expanded);
    }
    if (node.is(Form.FORALL) || node.is(Form.EXISTS)) {
      return terms.signed(quantifier(node), node.is(Form.EXISTS));
    }
    if (node.is(Form.CHOOSE) || (node.is(Form.CALL) && node.arity() == 0)) {
      return glossary.variable(node);
    }
    List<Term> args = new ArrayList<>(node.arity());
    node.args().forEach(arg -> args.add(term(arg)));
    return switch (node.form()) {
      case TRUE, FALSE -> terms.truth(node.is(Form.TRUE));
      case NOT -> terms.not(args.get(0));
      case AND -> terms.and(args);
      case OR -> terms.or(args);
      case IMPLIES -> {
        args.subList(0, args.size() - 1).replaceAll(terms::not);
        yield terms.or(args);
      }
      case XOR -> terms.xor(args.get(0), args.get(1));
      case EQUAL -> terms.equal(args.get(0), args.get(1));
      case DISTINCT -> terms.distinct(args);
      case ITE -> terms.ite(args.get(0), args.get(1), args.get(2));
      case AT_MOST -> terms.atMost(args.get(0), args.get(1));
      case BELOW -> terms.below(args.get(0), args.get(1));
      case TO_INT -> terms.sum(terms.floor(args.get(0).linear()));
      case DIV -> divide(Builtin.DIV, args);
      case MOD -> divide(Builtin.MOD, args);
      case QUOTIENT -> divide(Builtin.QUOTIENT, args);
      default -> terms.apply(glossary.function(node), args);
    };
  }

  private Term divide(Builtin operator, List<Term> args) {
    return terms.sum(terms.divide(operator, args.get(0).linear(), args.get(1).linear()));
  }

  private Term quantifier(Node node) {
    List<Node> placeholders = new ArrayList<>();
    Peeling.Peeled peeled =
        Peeling.peel(
            nodes,
            node,
            layer -> {
              List<Node> fresh =
                  layer.binder().sorts().stream().map(glossary::placeholder).toList();
              placeholders.addAll(fresh);
              fresh.forEach(each -> dependent.put(each, true));
              return fresh;
            });
    Node body = nodes.atom(peeled.body());
    List<Term> variables = placeholders.stream().map(glossary::variable).toList();
    Term formula =
        terms.exists(
            variables, terms.signed(term(body), peeled.body() == body.fails()), patterns(body));
    templates.put(variables.get(0), new QuantifierTemplate(node, placeholders, formula));
    return formula;
  }

  private List<Term> patterns(Node body) {
    List<Term> patterns = new ArrayList<>();
    for (Node rest = body; rest.detail() instanceof Node.Attributes all; rest = rest.arg(0)) {
      int from = 1;
      for (Node.Attribute each : all.each()) {
        List<Node> parts = rest.args().subList(from, from + each.terms());
        from += each.terms();
        if (!parts.isEmpty()) {
          patterns.add(terms.pattern(parts.stream().map(this::term).toList()));
        }
      }
    }
    return patterns;
  }
}
