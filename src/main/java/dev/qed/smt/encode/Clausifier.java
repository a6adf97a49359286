package dev.qed.smt.encode;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.logic.walk.TermNumbers;
import dev.qed.proof.Justification;
import dev.qed.sat.Literals;
import dev.qed.sat.Relevancy;
import dev.qed.sat.SatSolver;
import dev.qed.theory.Lemma;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Turns formulas into clauses over the theories' atoms, between searches or during one. A
 * quantifier is an atom too: where it is true its body holds of fresh variables, and where it is
 * false some theory must see to its instances.
 */
public final class Clausifier {
  private final Terms terms;

  final Encoding encoding;
  final ClauseWriter writer;
  final RelevantTerms relevant;
  final ArithmeticEncoder arithmetic;
  final EqualityEncoder equality;
  final EquationEncoder equations;
  final TermDefinitions definitions;
  private final CountEncoder counts;

  /** Atoms and leaves that pass this test are parameters: they get a variable but no meaning. */
  final Predicate<Term> isParameter;

  private final TermNumbers literals = new TermNumbers();
  private final TermNumbers lemmaItems = new TermNumbers();
  private final BitSet defined = new BitSet();
  private final List<Term> booleanVariables = new ArrayList<>();
  private final List<Term> parameterAtoms = new ArrayList<>();
  private final List<Term> quantifiers = new ArrayList<>();
  private final List<Term> comparisons = new ArrayList<>();

  public Clausifier(Terms terms, SatSolver sat, Predicate<Term> isParameter, Encoding encoding) {
    this.terms = terms;

    this.isParameter = isParameter;
    this.encoding = encoding;
    writer = new ClauseWriter(sat, encoding.log());
    relevant = new RelevantTerms(sat, this);
    arithmetic = new ArithmeticEncoder(terms, sat, this);
    equality = new EqualityEncoder(terms, sat, this);
    equations = new EquationEncoder(terms, this);
    definitions = new TermDefinitions(terms, this);
    counts = new CountEncoder(terms, sat, this);
  }

  public ArithmeticEncoder arithmetic() {
    return arithmetic;
  }

  public EqualityEncoder equality() {
    return equality;
  }

  public EquationEncoder equations() {
    return equations;
  }

  public RelevantTerms relevant() {
    return relevant;
  }

  public List<Term> booleanVariables() {
    return booleanVariables;
  }

  public List<Term> parameterAtoms() {
    return parameterAtoms;
  }

  public List<Term> quantifiers() {
    return quantifiers;
  }

  public List<Term> comparisons() {
    return comparisons;
  }

  /** Between searches. */
  public void assertFormula(Term formula) {
    equality.expect(formula);
    for (Term conjunct : Subterms.conjuncts(terms, formula)) {
      if (!equality.assertDirectly(conjunct)) {
        addConjunct(writer.assertionOf(conjunct), conjunct);
      }
    }
    definitions.flush();
  }

  /** The same for a clause that has the negation of a literal, and matters only with that. */
  public void assertFormula(Term clause, Term literal) {
    if (literal.isTrue() || !clause.is(Kind.OR)) {
      assertFormula(clause);
      return;
    }
    equality.expect(clause);
    int item = relevant.itemOf(implying(literal, true));
    addConjunct(
        new ClauseWriter.Site(item, Literals.FALSE, writer.assertionOf(clause).why()), clause);
    definitions.flush();
  }

  public boolean isInForce(Term lemma) {
    int item = lemmaItems.get(lemma);
    return lemma.isTrue() || (item >= 0 && relevant.isMarked(item));
  }

  /** False if the lemma is in force already. */
  public boolean addLemma(Lemma lemma) {
    if (isInForce(lemma.formula())) {
      return false;
    }
    int item = lemmaItems.get(lemma.formula());
    if (item < 0) {
      item = relevant.newItem();
      lemmaItems.put(lemma.formula(), item);
      equality.expect(lemma.formula());
      ClauseWriter.Site site = writer.lemma(lemma, item, Literals.FALSE);
      Subterms.conjuncts(terms, lemma.formula()).forEach(part -> addConjunct(site, part));
      definitions.flush();
    }
    relevant.guard(item, lemma.guards());
    return true;
  }

  private void addConjunct(ClauseWriter.Site site, Term formula) {
    Term core = formula.unsigned();
    if (core.is(Kind.IFF) || core.is(Kind.ITE)) {
      defineChoice(site, core, !formula.isNegation());
    } else {
      writer.add(site, implying(Subterms.disjuncts(terms, formula), true));
    }
  }

  /** A literal whose truth implies the formula. */
  public int assumption(Term formula) {
    equality.expect(formula);
    int literal = implying(formula, true);
    definitions.flush();
    return literal;
  }

  /** A literal that is equivalent to the formula. */
  public int literal(Term formula) {
    assumption(terms.not(formula));
    return assumption(formula);
  }

  /** The literal of a formula, which gets a value whenever the guards are relevant. */
  public int requireValue(Term formula, List<Term> guards) {
    int literal = literal(formula);
    int item = relevant.newItem();
    writer.requireValue(item, literal);
    relevant.guard(item, guards);
    return literal;
  }

  /** The node of a term, with all that gives it its meaning. */
  public int node(Term term) {
    int node = equality.node(term);
    definitions.flush();
    return node;
  }

  /** The positive literal of a formula that is no negation, or {@link Literals#NONE}. */
  public int known(Term formula) {
    return literals.get(formula);
  }

  int equivalent(Term formula) {
    implying(formula, false);
    return implying(formula, true);
  }

  private int[] implying(List<Term> formulas, boolean value) {
    int[] implying = new int[formulas.size()];
    for (int i = 0; i < implying.length; i++) {
      implying[i] = implying(formulas.get(i), value);
    }
    return implying;
  }

  /** A literal whose truth implies that the formula has this value. */
  int implying(Term formula, boolean value) {
    if (formula.isNegation()) {
      return implying(formula.arg(0), !value);
    }
    if (formula.isTruthValue()) {
      return formula.isTrue() == value ? Literals.TRUE : Literals.FALSE;
    }
    int positive = known(formula);
    if (positive == Literals.NONE) {
      Term standIn = formula.is(Kind.SAME) ? equations.standIn(formula) : formula;
      if (!standIn.equals(formula)) {
        return implying(standIn, value);
      }
      positive = create(formula);
      literals.put(formula, positive);
    }
    int literal = value ? positive : Literals.not(positive);
    if (!defined.get(literal)) {
      defined.set(literal);
      if (!isParameterAtom(formula)) {
        define(formula, value, literal);
      }
      if (encoding.bothDirections() && !formula.hasQuantifier() && !formula.hasDistinct()) {
        implying(formula, !value);
      }
    }
    return literal;
  }

  private boolean isParameterAtom(Term formula) {
    return formula.isAtom() && isParameter.test(formula);
  }

  private int create(Term formula) {
    terms.budget().poll(8);
    if (isParameterAtom(formula)) {
      parameterAtoms.add(formula);
      return writer.newLiteral(formula);
    }
    if (counts.takes(formula)) {
      return counts.create(formula);
    }
    if (formula.isComparison()) {
      comparisons.add(formula);
    }
    return switch (formula.kind()) {
      case AT_MOST, BELOW -> {
        int literal = writer.name(arithmetic.inequality(formula), formula);
        relevant.attach(literal, formula.arg(0));
        yield literal;
      }
      case EQUALS -> equations.create(formula);
      case SAME -> equality.equation(formula);
      case APPLY ->
          formula.is(Builtin.DISTINCT) ? writer.newLiteral(formula) : equality.predicate(formula);
      case VARIABLE, EXISTS -> {
        (formula.is(Kind.EXISTS) ? quantifiers : booleanVariables).add(formula);
        yield writer.newLiteral(formula);
      }
      default -> writer.newLiteral(formula);
    };
  }

  private void define(Term formula, boolean value, int literal) {
    ClauseWriter.Site site = writer.definitionOf(formula, literal);
    if (counts.takes(formula)) {
      counts.define(site, formula, value, literal);
      return;
    }
    switch (formula.kind()) {
      case AND, OR -> defineJunction(site, formula, value);
      case IFF, ITE -> defineChoice(site, formula, value);
      case AT_MOST, BELOW -> arithmetic.theory().enforce(literal);
      case EQUALS -> equations.define(formula, value, literal);
      case DIVIDES -> defineDivisibility(site, formula, value);
      case EXISTS -> {
        if (value) {
          defineWitness(formula, literal);
        }
      }
      default -> {
        if (formula.is(Builtin.DISTINCT)) {
          writer.add(site, implying(DistinctEncoding.of(terms, formula, value), true));
        } else if (formula.is(Kind.SAME) && formula.arg(0).sort().isNumeric()) {
          writer.add(site, implying(terms.equal(formula.arg(0), formula.arg(1)), value));
        }
      }
    }
  }

  private void defineJunction(ClauseWriter.Site site, Term junction, boolean value) {
    if (junction.is(Kind.AND) == value) {
      for (int i = 0; i < junction.arity(); i++) {
        writer.add(site, implying(junction.arg(i), value));
      }
    } else {
      writer.add(site, implying(junction.args(), value));
    }
  }

  private void defineChoice(ClauseWriter.Site site, Term choice, boolean value) {
    int condition = equivalent(choice.arg(0));
    int then = implying(choice.arg(1), value);
    int otherwise =
        choice.is(Kind.IFF) ? implying(choice.arg(1), !value) : implying(choice.arg(2), value);
    writer.add(site, Literals.not(condition), then);
    writer.add(site, condition, otherwise);
    if (choice.is(Kind.ITE)) {
      writer.addImplied(site, then, otherwise);
    }
  }

  private void defineDivisibility(ClauseWriter.Site site, Term atom, boolean value) {
    Linear excess = terms.mod(atom.arg(0).linear(), atom.modulus()).plus(atom.constant().negate());
    defineZero(site, excess, value);
  }

  /** That a sum is zero, or is not, by two bounds. */
  void defineZero(ClauseWriter.Site site, Linear excess, boolean value) {
    int notAbove = implying(terms.atMostZero(excess), value);
    int notBelow = implying(terms.belowZero(excess), !value);
    if (value) {
      writer.add(site, notAbove);
      writer.add(site, notBelow);
    } else {
      writer.add(site, notAbove, notBelow);
    }
  }

  private void defineWitness(Term quantifier, int literal) {
    Map<Term, Term> witnesses = new LinkedHashMap<>();
    quantifier.bound().forEach(x -> witnesses.put(x, terms.variable(x.name(), x.sort())));
    Term body = new Substitution(terms, witnesses).apply(quantifier.arg(0));
    List<Term> arguments = new ArrayList<>(List.of(quantifier));
    arguments.addAll(witnesses.values());
    Lemma lemma =
        new Lemma(Justification.WITNESS, arguments, terms.implies(quantifier, body), List.of());
    writer.add(
        writer.lemma(lemma, Relevancy.itemOf(literal), Literals.not(literal)),
        implying(body, true));
  }
}
