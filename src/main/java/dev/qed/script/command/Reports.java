package dev.qed.script.command;

import dev.qed.budget.StopReason;
import dev.qed.logic.InputException;
import dev.qed.logic.InputException.Code;
import dev.qed.script.Version;
import dev.qed.script.state.AssertionStack;
import dev.qed.script.state.ScriptOptions;
import dev.qed.script.state.Session;
import dev.qed.syntax.smtlib.SmtWriter;
import dev.qed.syntax.smtlib.Tokens;
import dev.qed.syntax.smtlib.Tokens.Kind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The commands that tell of the solver and its state. */
final class Reports {
  private Reports() {}

  /** Z3 leaves out the quotes unless it is told to comply. */
  static String echo(Session session, Tokens tokens) {
    String literal = tokens.take(Kind.STRING, "a string");
    tokens.close();
    return session.options.isOn(ScriptOptions.COMPLIANT)
        ? literal
        : literal.substring(1, literal.length() - 1).replace("\"\"", "\"");
  }

  static String option(Session session, Tokens tokens) {
    return session.options.get(tokens).orElse(Controls.UNSUPPORTED);
  }

  static String info(Session session, Tokens tokens) {
    String flag = tokens.take(Kind.KEYWORD, "a flag, as ':version'");
    tokens.close();
    long steps = session.terms.budget().steps();
    return switch (flag) {
      case ":name" -> "(:name \"qed\")";
      case ":version" -> "(:version " + SmtWriter.string(Version.TEXT) + ")";
      case ":authors" -> "(:authors \"The qed project\")";
      case ":error-behavior" -> "(:error-behavior continued-execution)";
      case ":reason-unknown" -> "(:reason-unknown " + reason(session.lastStop()) + ")";
      case ":assertion-stack-levels" -> "(:assertion-stack-levels " + session.stack.depth() + ")";
      case ":rlimit" -> "(:rlimit " + steps + ")";
      case ":all-statistics" ->
          "(:num-checks %d\n :rlimit-count %d\n :terms %d)"
              .formatted(session.checks(), steps, session.terms.size());
      default -> Controls.UNSUPPORTED;
    };
  }

  /** Verifiers look for these very words. */
  private static String reason(@Nullable StopReason stop) {
    if (stop == null) {
      return "\"\"";
    }
    return switch (stop) {
      case INCOMPLETE -> "incomplete";
      case TIMEOUT -> "\"timeout\"";
      default -> "\"memout\"";
    };
  }

  static String assertions(Session session, Tokens tokens) {
    tokens.close();
    session.terms.budget().poll(session.stack.entries().size());
    List<String> texts =
        session.stack.entries().stream()
            .map(AssertionStack.Entry::text)
            .filter(Objects::nonNull)
            .toList();
    if (!session.options.isOn(ScriptOptions.PRODUCE_ASSERTIONS) || texts.contains("")) {
      throw new InputException(
          Code.INVALID_REQUEST,
          "Assertions are kept only after (set-option :produce-assertions true).");
    }
    return "(" + String.join("\n ", texts) + ")";
  }
}
