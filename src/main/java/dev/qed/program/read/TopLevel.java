package dev.qed.program.read;

import dev.qed.logic.InputException.Code;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import dev.qed.program.read.Outline.Declaration;
import dev.qed.program.read.Outline.Definition;
import dev.qed.program.tree.Phrase;
import dev.qed.program.tree.Placeholders;
import dev.qed.program.tree.Site;
import dev.qed.program.tree.Statement;
import dev.qed.program.tree.Type;
import dev.qed.program.tree.Variable;
import dev.qed.program.tree.Variable.Role;
import dev.qed.syntax.Expr;
import dev.qed.syntax.Limits;
import dev.qed.syntax.Names;
import dev.qed.syntax.Operators;
import dev.qed.syntax.Source;
import dev.qed.syntax.Span;
import dev.qed.syntax.Types;
import dev.qed.syntax.Warnings;
import dev.qed.syntax.text.ExprParser;
import dev.qed.syntax.text.Lexer;
import dev.qed.syntax.text.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the declarations of a program mean. A definition is checked when it is first needed, and
 * then stands for its body, unless it is needed while it is being checked: then it is recursive.
 */
final class TopLevel {
  /** A checked definition. Its body is over the placeholders of its parameters and of globals. */
  record Defined(
      Definition written,
      List<Variable> parameters,
      Type result,
      Phrase body,
      List<Phrase> measure) {}

  final Terms terms;
  final Operators operators;
  final Warnings warnings;
  final Placeholders placeholders;
  final TypeTable types;
  final Outline outline;
  final Map<String, Variable> globals = new LinkedHashMap<>();

  /** The sort of a quantified number that is given none. */
  final @Nullable Sort domain;

  private final Limits limits;
  private final Map<String, FunctionSymbol> signatures = new HashMap<>();
  private final Map<String, Defined> defined = new HashMap<>();
  private final Set<String> underWay = new HashSet<>();
  private final Set<String> recursive = new HashSet<>();

  TopLevel(
      Terms terms,
      Operators operators,
      Lexer lexer,
      ExprParser parser,
      Limits limits,
      @Nullable Sort domain,
      Warnings warnings) {
    this.terms = terms;
    this.operators = operators;
    this.warnings = warnings;
    this.limits = limits;
    placeholders = new Placeholders(terms);
    types = new TypeTable(new Types(terms.budget(), warnings), this::bound);
    outline = new Outline(lexer, parser, types);
    this.domain = domain != null || mentionsReal(lexer.copyAt(0)) ? domain : Sort.INT;
  }

  private static boolean mentionsReal(Lexer lexer) {
    for (; !lexer.at(Token.END); lexer.advance()) {
      if (lexer.atName() && Names.sort(lexer.word()).isReal()) {
        return true;
      }
    }
    return false;
  }

  /** Checks the types, the globals and the definitions. */
  void resolve() {
    types.defineSorts();
    outline.names.forEach(
        (name, span) -> {
          if (types.sorts().isConstructor(name)) {
            throw Outline.declaredTwice(name, span);
          }
        });
    types.checkAll();
    for (Outline.Globals each : outline.globals) {
      variables(each.declaration(), each.role(), globals.size())
          .forEach(global -> globals.put(global.name(), global));
    }
    outline.definitions.keySet().forEach(this::definition);
  }

  /** The variables of a declaration that gives each a sort, from that index on. */
  List<Variable> variables(Declaration declaration, Role role, int first) {
    List<Variable> variables = new ArrayList<>();
    for (Sort written : declaration.sorts()) {
      String name = declaration.variables().get(variables.size()).name();
      variables.add(
          new Variable(
              name, types.type(written, declaration.span()), role, first + variables.size()));
    }
    return variables;
  }

  private Rational bound(Expr expr) {
    Term bound =
        new Phrases(this, name -> null, "Give it a value with 'const'.")
            .term(expr, Sort.INT)
            .term();
    if (!bound.isNumeral()) {
      throw expr.span().error(Code.SORT, "The bound of a range must be a number that is known.");
    }
    return bound.constant();
  }

  /** The function of that name, if there is one that takes arguments. */
  @Nullable FunctionSymbol function(String name) {
    Outline.Signature open = outline.functions.get(name);
    Definition definition = outline.definitions.get(name);
    if (open != null) {
      return signatures.computeIfAbsent(
          name, first -> symbol(name, open.parameters(), open.result(), open.span()));
    }
    if (definition == null || definition.parameters().variables().isEmpty()) {
      return null;
    }
    Sort result = Objects.requireNonNull(definition.result());
    return signatures.computeIfAbsent(
        name, first -> symbol(name, definition.parameters().sorts(), result, definition.span()));
  }

  private FunctionSymbol symbol(String name, List<Sort> parameters, Sort result, Span span) {
    Types sorts = types.sorts();
    return new FunctionSymbol(
        name,
        parameters.stream().map(each -> sorts.resolve(each, span)).toList(),
        sorts.resolve(result, span));
  }

  /** The constant with a value, or the function without parameters, of that name. */
  @Nullable Defined constant(String name) {
    Definition written = outline.definitions.get(name);
    if (written == null || !written.parameters().variables().isEmpty()) {
      return null;
    }
    if (underWay.contains(name)) {
      throw written.span().error(Code.SORT, Source.quote(name) + " is defined by itself.");
    }
    return definition(name);
  }

  /** The function whose body a call stands for. There is none for one that recurses. */
  @Nullable Defined expansion(String name) {
    if (underWay.contains(name)) {
      recursive.add(name);
    } else if (outline.definitions.containsKey(name)) {
      definition(name);
    }
    return recursive.contains(name) ? null : defined.get(name);
  }

  boolean isRecursive(Defined definition) {
    return recursive.contains(definition.written.name());
  }

  /** In the order written. */
  List<Defined> definitions() {
    return outline.definitions.keySet().stream().map(this::definition).toList();
  }

  private Defined definition(String name) {
    Defined done = defined.get(name);
    if (done == null) {
      Definition written = Objects.requireNonNull(outline.definitions.get(name));
      underWay.add(name);
      if (underWay.size() > limits.nesting()) {
        throw limits.tooDeep().orAt(written.span().place());
      }
      done = check(written);
      underWay.remove(name);
      defined.put(name, done);
    }
    return done;
  }

  private Defined check(Definition written) {
    int globalCount = outline.names.size() - outline.functions.size() - outline.definitions.size();
    List<Variable> parameters = variables(written.parameters(), Role.PARAMETER, globalCount);
    Map<String, Variable> own =
        parameters.stream().collect(Collectors.toMap(Variable::name, each -> each));
    Phrases phrases =
        new Phrases(
            this,
            name -> own.containsKey(name) ? own.get(name) : globals.get(name),
            "A definition reads its parameters, constants and globals.");
    Sort given = written.result();
    Type result = given == null ? null : types.type(given, written.span());
    Phrases.Sorted body =
        result == null
            ? phrases.any(written.body())
            : new Phrases.Sorted(phrases.term(written.body(), result.sort()), result.sort());
    if (body.phrase().reads().stream().anyMatch(read -> read.moment() != Phrase.Moment.NOW)) {
      throw written
          .span()
          .error(
              Code.SORT,
              "A definition has no start for 'old' to refer to. Write 'old' around its use.");
    }
    List<Phrase> measure =
        written.measure().stream().map(expr -> phrases.term(expr, Sort.INT)).toList();
    measure.forEach(part -> requireTimeless(part, "A function's measure", written.span()));
    // Only now is it known: a call in the measure makes it recursive too.
    if (written.isConstant() || recursive.contains(written.name())) {
      requireTimeless(
          body.phrase(),
          written.isConstant() ? "A constant" : "A recursive function",
          written.span());
    }
    return new Defined(
        written,
        parameters,
        result == null ? new Type.Whole(body.sort()) : result,
        body.phrase(),
        measure);
  }

  private static void requireTimeless(Phrase phrase, String what, Span span) {
    for (Phrase.Read read : phrase.reads()) {
      if (read.variable().role() == Role.GLOBAL) {
        String detail =
            "%s cannot read the global %s, which may change. Make that a 'const', or a parameter.";
        throw span.error(Code.SORT, detail.formatted(what, Source.quote(read.variable().name())));
      }
    }
  }

  List<FunctionSymbol> uninterpretedFunctions() {
    return outline.functions.keySet().stream()
        .map(name -> Objects.requireNonNull(function(name)))
        .toList();
  }

  /** Those that are written, and that each uninterpreted function has results of its type. */
  List<Phrase> axioms() {
    List<Phrase> axioms = new ArrayList<>();
    for (Expr written : outline.axioms) {
      Phrase axiom =
          new Phrases(this, globals::get, "Bind it with 'forall', or declare it with 'const'.")
              .term(written, Sort.BOOL);
      requireTimeless(axiom, "An axiom", written.span());
      axioms.add(axiom);
    }
    outline.functions.forEach(
        (name, signature) -> {
          Type result = types.type(signature.result(), signature.span());
          if (result.restricts()) {
            FunctionSymbol function = Objects.requireNonNull(function(name));
            List<Term> args =
                function.parameters().stream().map(sort -> terms.variable("x", sort)).toList();
            Term fact = terms.forall(args, result.admits(terms, terms.apply(function, args)));
            axioms.add(placeholders.phrase(fact, signature.span().line()));
          }
        });
    return axioms;
  }

  /** Adds the claim that a value is of the type, unless every value is. */
  void addRangeCheck(List<Statement> statements, Type type, Term value, int line) {
    if (type.restricts()) {
      statements.add(
          new Statement.Assert(
              Site.Kind.RANGE, placeholders.phrase(type.admits(terms, value), line)));
    }
  }
}
