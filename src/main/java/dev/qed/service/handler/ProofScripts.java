package dev.qed.service.handler;

import dev.qed.certificate.Certification;
import dev.qed.certificate.ClaimScript;
import dev.qed.certificate.Prover;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Sort;
import dev.qed.reason.Decision;
import dev.qed.script.state.ResetFreeScript;
import dev.qed.service.api.Certificate;
import dev.qed.service.api.Certified;
import dev.qed.service.api.Subject;
import dev.qed.syntax.Source;
import dev.qed.syntax.Symbols;
import dev.qed.syntax.print.Printer;
import dev.qed.syntax.smtlib.Script;
import dev.qed.syntax.smtlib.SmtWriter;
import dev.qed.syntax.smtlib.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * States what an answer claims as a script, and has that refuted. Where the request is in SMT-LIB,
 * the script keeps the caller's own text, so that the proof does not rest on how qed read it.
 */
public final class ProofScripts {
  private final RequestContext context;
  private final Symbols symbols;
  private final @Nullable String smtlib;

  /** The caller's logic, declarations, definitions and assertions, in order. */
  private final List<Command> commands = new ArrayList<>();

  /** For an assertion, {@code asserted} is its formula. */
  private record Command(String text, @Nullable String asserted) {}

  public ProofScripts(RequestContext context, Subject subject, Symbols symbols) {

    this.context = context;
    this.symbols = symbols;
    smtlib = subject.smtlib();
  }

  public Certified unsatisfiable(Supplier<Term> subject, List<Term> assumptions) {
    return certify(
        () ->
            readCommands()
                ? script(callersText(command -> true), null, assumptions)
                : script("", print(subject.get()), assumptions));
  }

  public Certified equivalent(Term subject, Term result) {
    return certify(
        () ->
            denying(
                subject, formula -> "(not (= " + formula + " " + print(result) + "))", List.of()));
  }

  /** The script that is unsatisfiable just if the assumptions entail the subject. */
  public String validity(Term subject, List<Term> assumptions) {
    return denying(subject, formula -> "(not " + formula + ")", assumptions);
  }

  private String denying(Term subject, UnaryOperator<String> denial, List<Term> assumptions) {
    if (!readCommands()) {
      return script("", denial.apply(print(subject)), assumptions);
    }
    List<String> parts = commands.stream().map(Command::asserted).filter(Objects::nonNull).toList();
    String formula =
        parts.size() > 1
            ? "(and " + String.join(" ", parts) + ")"
            : parts.isEmpty() ? "true" : parts.get(0);
    return script(
        callersText(command -> command.asserted() == null), denial.apply(formula), assumptions);
  }

  /** This may spend the budget, so all else is printed before. */
  public Certified certify(Supplier<String> writer) {
    context.endOvertime();
    String script = Decision.ifTimeAllows(writer).orElse(null);
    if (script == null) {
      return Certified.missing(
          "There is no proof: its script could not be written within the limits.");
    }
    Certification found =
        Prover.refute(
            script, context.terms.budget(), context.limits.resultChars() - script.length());
    String proof = found.proof();
    return new Certified(proof == null ? null : new Certificate(script, proof), found.missing());
  }

  /** False if there is no script, or if a name has two meanings in it. */
  private boolean readCommands() {
    if (smtlib == null) {
      return false;
    }
    ResetFreeScript inForce = ResetFreeScript.of(smtlib, context.terms.budget());
    if (inForce.lacksName(context.terms.budget())) {
      return false;
    }
    Tokens tokens = new Tokens(new Source(inForce.text(), () -> null), 0, context.terms.budget());
    while (!tokens.at(Tokens.Kind.END)) {
      int start = tokens.start();
      String name = tokens.command();
      int arguments = tokens.start();
      tokens.skipRest();
      String asserted = name.equals("assert") ? tokens.since(arguments) : null;
      tokens.close();

      if (name.matches("assert|set-logic|declare-.*|define-.*")) {
        commands.add(new Command(tokens.since(start), asserted));
      }
    }
    return true;
  }

  private String callersText(Predicate<Command> isKept) {
    return commands.stream()
        .filter(isKept)
        .map(command -> command.text() + "\n")
        .collect(Collectors.joining());
  }

  private String script(String callers, @Nullable String claim, List<Term> assumptions) {
    boolean hasLogic =
        commands.stream().anyMatch(command -> command.text().matches("(?s)\\(\\s*set-logic.*"));
    StringBuilder script = new StringBuilder(hasLogic ? "" : "(set-logic ALL)\n").append(callers);
    if (commands.isEmpty() || !assumptions.isEmpty()) {
      script.append(ClaimScript.declarations(commands.isEmpty() ? symbols : undeclared(callers)));
    }
    Stream.concat(assumptions.stream().map(this::print), Stream.ofNullable(claim))
        .forEach(formula -> script.append("(assert ").append(formula).append(")\n"));
    return script.append("(check-sat)\n").toString();
  }

  /** The symbols that only the request's other fields bring. */
  private Symbols undeclared(String callers) {
    Symbols known = Script.read(new Terms(context.terms.budget()), callers).symbols();
    Set<String> names = known.names().collect(Collectors.toSet());
    Set<String> sorts =
        Stream.concat(known.sorts().stream(), known.datatypes().stream())
            .map(Sort::family)
            .collect(Collectors.toSet());
    return new Symbols(
        symbols.variables().stream().filter(each -> !names.contains(each.name())).toList(),
        symbols.functions().stream().filter(each -> !names.contains(each.name())).toList(),
        symbols.sorts().stream().filter(each -> !sorts.contains(each.family())).toList(),
        symbols.datatypes().stream().filter(each -> !sorts.contains(each.family())).toList(),
        Set.of());
  }

  /** As {@link Writing} prints the first term of an answer. */
  private String print(Term formula) {
    Printer printer = new Printer(context.terms, context.limits, symbols);
    printer.prefer(context.bounds);
    return printer.write(printer.expression(formula), new SmtWriter());
  }
}
