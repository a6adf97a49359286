package dev.qed.service.handler;

import dev.qed.logic.Term;
import dev.qed.logic.sort.Sort;
import dev.qed.service.api.Subject;
import dev.qed.service.json.Part;
import dev.qed.syntax.Expr;
import dev.qed.syntax.Operators;
import dev.qed.syntax.infer.Resolver;
import dev.qed.syntax.json.JsonDeclarations;
import dev.qed.syntax.json.JsonReader;
import dev.qed.syntax.smtlib.Assertion;
import dev.qed.syntax.smtlib.Script;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the terms of a request. They share one sort inference, so none exists before {@link
 * #finish}.
 */
public final class Reading {

  private final RequestContext context;
  private final Resolver resolver;
  private @Nullable Script script;
  private @Nullable Supplier<Term> formula;

  private @Nullable String pointer;

  /** For an operation whose terms all stand in fields of its own. */
  public Reading(RequestContext context) {
    this(context, new Subject(null, null));
  }

  /** For an operation about a formula or a script. */
  public Reading(RequestContext context, Subject subject) {
    this(context, subject, context.operators(false), null);
  }

  /** The same for an operation that can take products of variables. */
  public static Reading withProducts(RequestContext context, Subject subject) {
    return withProducts(context, subject, null);
  }

  /** The fallback is the domain if the request neither names nor implies one. */
  public static Reading withProducts(
      RequestContext context, Subject subject, @Nullable Sort fallback) {
    return new Reading(context, subject, context.operators(true), fallback);
  }

  private Reading(
      RequestContext context, Subject subject, Operators operators, @Nullable Sort fallback) {
    Sort domain = context.domain();
    this.context = context;
    resolver =
        new Resolver(
            context.terms, domain == null ? fallback : domain, operators, context.warnings);
    Part term = subject.formula();
    String text = subject.smtlib();
    if (term != null && text != null) {
      throw RequestContext.invalid("Give either formula or smtlib, not both.", "/smtlib");
    }
    if (text != null) {
      pointer = "/smtlib";
      Script read = Script.read(context.terms, text, pointer, context.limits, operators);
      resolver.declare(read.symbols(), read.definitions());
      resolver.withhold(read.scriptOnlyNames(), read.sortAliases());
      script = read;
      formula = () -> read.formula(context.terms);
    }
    Part types = context.options.types();
    if (types != null) {
      JsonDeclarations.define(
          types.json(), types.pointer(), resolver.types(), context.terms.budget());
    }
    Part declare = context.options.declare();
    if (declare != null) {
      JsonDeclarations.declare(declare.json(), declare.pointer(), resolver);
    }
    if (term != null) {
      pointer = term.pointer();
      formula = resolver.formula(parse(term));
    }
  }

  /** The request's formula, or the conjunction of its script's assertions. */
  public Supplier<Term> subject() {
    if (formula == null) {
      throw RequestContext.invalid(
          "The field formula is missing. Give a term in it, or a script in smtlib.", "/formula");
    }
    return formula;
  }

  /** The subject where it is in question: a script's recursive definitions are then given. */
  public Supplier<Term> claim() {
    Script read = script;
    return read == null ? subject() : () -> read.claim(context.terms);
  }

  /** Where the subject stands; null if there is none. */
  public @Nullable String pointer() {
    return pointer;
  }

  /** The assertions of the subject, if it is a script. */
  public Optional<List<Assertion>> assertions() {
    return Optional.ofNullable(script).map(Script::assertions);
  }

  public Supplier<Term> formula(Part part) {
    return resolver.formula(parse(part));
  }

  /**
   * Declares the relations of an object that gives the sorts of their arguments, and names them.
   */
  public Set<String> relations(Part part) {
    return JsonDeclarations.declareRelations(part.json(), part.pointer(), resolver);
  }

  public Supplier<Term> number(Part part) {
    return resolver.number(parse(part));
  }

  public Supplier<Resolver.Equation> equation(Part part) {
    return resolver.equation(parse(part));
  }

  public Expr parse(Part part) {
    return JsonReader.read(
        part.json(), part.pointer(), context.limits, context.terms.budget(), context.warnings);
  }

  /** Infers the sorts, after which the terms can be had. */
  public Writing finish() {
    return new Writing(context, resolver.resolve(), context.limits.resultChars());
  }

  public static <T> List<T> getAll(List<Supplier<T>> pending) {
    return pending.stream().map(Supplier::get).toList();
  }
}
