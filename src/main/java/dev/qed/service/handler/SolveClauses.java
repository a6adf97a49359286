package dev.qed.service.handler;

import dev.qed.budget.Stopped;
import dev.qed.horn.HornSolver;
import dev.qed.horn.clause.ClauseReader;
import dev.qed.horn.clause.HornAnswer;
import dev.qed.horn.clause.HornSystem;
import dev.qed.logic.InputException;
import dev.qed.logic.Kind;
import dev.qed.logic.Place;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Subterms;
import dev.qed.reason.Method;
import dev.qed.service.api.Interpretation;
import dev.qed.service.api.Printed;
import dev.qed.service.api.Status;
import dev.qed.service.api.Subject;
import dev.qed.service.api.horn.HornRequest;
import dev.qed.service.api.horn.HornResponse;
import dev.qed.service.json.Part;
import dev.qed.syntax.Source;
import dev.qed.syntax.Symbols;
import dev.qed.syntax.smtlib.Assertion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code /v1/horn}. */
public final class SolveClauses {
  private final RequestContext context;
  private final Terms terms;
  private final Writing writing;
  private final Symbols symbols;
  private final ClauseReader reader;

  /** For each relation without arguments, the Bool constant that the caller wrote. */
  private final Map<FunctionSymbol, Term> propositions = new HashMap<>();

  private SolveClauses(RequestContext context, Writing writing, Predicate<String> isRelation) {
    this.context = context;
    this.writing = writing;
    terms = context.terms;
    symbols = writing.symbols();
    reader =
        new ClauseReader(
            terms,
            symbols.functions().stream()
                .filter(f -> f.result().isBool() && isRelation.test(f.name()))
                .toList());
    for (Term variable : symbols.variables()) {
      if (variable.sort().isBool() && isRelation.test(variable.name())) {
        propositions.put(reader.addProposition(variable), variable);
      }
    }
  }

  public static HornResponse answer(HornRequest request, RequestContext context) {
    context.requireMethod(Method.AUTO);
    if (request.smtlib() == null) {
      return fromClauses(request, context).solve("/clauses");
    }
    if (request.relations() != null || request.clauses() != null) {
      throw RequestContext.invalid("Give either relations and clauses, or smtlib.", "/smtlib");
    }
    return fromScript(request.smtlib(), context).solve("/smtlib");
  }

  private static SolveClauses fromClauses(HornRequest request, RequestContext context) {
    List<Part> clauses = RequestContext.required(request.clauses(), "clauses");
    Part declared = RequestContext.required(request.relations(), "relations");
    Reading reading =
        Reading.withProducts(context, new Subject(null, null), domainOf(context, declared));
    Set<String> relations = reading.relations(declared);
    List<Supplier<Term>> pending = clauses.stream().map(reading::formula).toList();
    SolveClauses problem = new SolveClauses(context, reading.finish(), relations::contains);
    for (int i = 0; i < clauses.size(); i++) {
      Place place = Place.of(clauses.get(i).pointer());
      try {
        problem.reader.add(pending.get(i).get(), i);
      } catch (InputException fault) {
        throw fault.orAt(place);
      }
      problem.warnOfBoolVariables(pending.get(i).get(), place);
    }
    return problem;
  }

  /**
   * Int or Real, unless the relations take both. Their declarations are read once just for this.
   */
  private static @Nullable Sort domainOf(RequestContext context, Part declared) {
    Reading reading = new Reading(context);
    Set<String> names = reading.relations(declared);
    Set<Sort> sorts = new HashSet<>();
    reading.finish().symbols().functions().stream()
        .filter(function -> names.contains(function.name()))
        .flatMap(relation -> relation.parameters().stream())
        .forEach(sort -> addWithParts(sort, sorts));
    return !sorts.contains(Sort.REAL) ? Sort.INT : sorts.contains(Sort.INT) ? null : Sort.REAL;
  }

  private static void addWithParts(Sort sort, Set<Sort> sorts) {
    if (sorts.add(sort)) {
      (sort instanceof Datatype datatype ? datatype.parts() : sort.arguments())
          .forEach(part -> addWithParts(part, sorts));
    }
  }

  /** A Bool that no relation is applied to was probably meant as a relation itself. */
  private void warnOfBoolVariables(Term clause, Place place) {
    List<Term> uses = Subterms.matching(terms, List.of(clause), term -> term.is(Builtin.NONE));
    Set<Term> passed =
        new HashSet<>(Subterms.matching(terms, uses, term -> term.is(Kind.VARIABLE)));
    passed.addAll(propositions.values());
    for (Term part : Subterms.disjuncts(terms, clause)) {
      Term atom = part.unsigned();
      if (atom.is(Kind.VARIABLE) && !passed.contains(atom)) {
        String name = Source.quote(atom.name());
        context.warnings.add(
            name
                + " is a variable of this clause. If it is a relation, list it in relations, with [].",
            place);
      }
    }
  }

  private static SolveClauses fromScript(String script, RequestContext context) {
    Reading reading = Reading.withProducts(context, new Subject(null, script));
    SolveClauses problem = new SolveClauses(context, reading.finish(), name -> true);
    List<Assertion> assertions = reading.assertions().orElseThrow();
    for (int i = 0; i < assertions.size(); i++) {
      try {
        requireClosed(context.terms, assertions.get(i).formula());
        problem.reader.add(assertions.get(i).formula(), i);
      } catch (InputException fault) {
        String detail = "Assertion %d, counted from 0: %s".formatted(i, fault.detail());
        throw new InputException(fault.code(), detail, Place.of("/smtlib"));
      }
    }
    return problem;
  }

  private static void requireClosed(Terms terms, Term assertion) {
    for (Term constant : Subterms.freeVariables(terms, assertion)) {
      if (!constant.sort().isBool()) {
        String detail =
            " has one value in all clauses, which Horn clauses cannot say. Bind it with forall, or pass it to the relations.";
        throw new InputException(
            InputException.Code.UNSUPPORTED,
            "The constant " + Source.quote(constant.name()) + detail);
      }
    }
  }

  private HornResponse solve(String pointer) {
    HornSystem system = reader.system();
    if (system.clauses().stream().allMatch(clause -> clause.conclusion() != null)) {
      String detail =
          "No clause can fail, so true is a solution. State a property, as in 'inv(x) -> x >= 0'.";
      context.warnings.add(detail, Place.of(pointer));
    }
    HornAnswer answer = context.ask(pointer, () -> HornSolver.solve(terms, system));
    Status status = answer instanceof HornAnswer.Solved ? Status.SAT : Status.UNSAT;
    try {
      return answer instanceof HornAnswer.Solved solved
          ? new HornResponse(status, solution(solved), null, context.effort())
          : new HornResponse(
              status, null, derivation((HornAnswer.Refuted) answer), context.effort());
    } catch (Stopped stop) {
      stop.rethrowIfCancelled();
      String evidence = status == Status.SAT ? "solution" : "derivation";
      context.warnings.add(
          "The " + evidence + " was checked, but is too large to be given.", Place.of(pointer));
      return new HornResponse(status, null, null, context.effort());
    }
  }

  private Map<String, HornResponse.RelationMeaning> solution(HornAnswer.Solved solved) {
    // The parameters may take the names that the clauses gave their variables.
    writing.switchTo(
        new Symbols(
            List.of(),
            symbols.functions(),
            symbols.sorts(),
            symbols.datatypes(),
            symbols.defined()));
    Map<String, HornResponse.RelationMeaning> solution = new LinkedHashMap<>();
    solved
        .invariants()
        .forEach(
            (relation, invariant) -> {
              Writing.Function meaning =
                  writing.function(invariant.parameters(), invariant.formula());
              solution.put(
                  relation.name(),
                  new HornResponse.RelationMeaning(meaning.parameters(), meaning.body()));
            });
    return solution;
  }

  private List<HornResponse.FactStep> derivation(HornAnswer.Refuted refuted) {
    List<HornResponse.FactStep> steps = new ArrayList<>();
    for (HornAnswer.GroundStep step : refuted.steps()) {
      Term conclusion = step.clause().conclusion();
      Printed fact =
          writing.term(
              conclusion == null ? terms.truth(false) : fact(conclusion.function(), step.fact()));
      steps.add(
          new HornResponse.FactStep(
              step.clause().source(), fact, step.from(), conclusion == null ? values(step) : null));
    }
    return steps;
  }

  private Term fact(FunctionSymbol relation, List<Value> arguments) {
    Term proposition = propositions.get(relation);
    return proposition != null
        ? proposition
        : terms.apply(relation, arguments.stream().map(terms::constant).toList());
  }

  private Map<String, Interpretation.Value> values(HornAnswer.GroundStep step) {
    Map<String, Interpretation.Value> values = new LinkedHashMap<>();
    for (Term variable : step.clause().variables(terms)) {
      values.putIfAbsent(variable.name(), Models.value(step.values().value(variable)));
    }
    return values;
  }
}
