package dev.qed.script.state;

import dev.qed.syntax.smtlib.Tokens;
import dev.qed.syntax.smtlib.Tokens.Kind;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The options of a script. Models and cores are always to be had, so the options that ask for them
 * are only remembered. As in Z3, letter case does not matter, and {@code _} is {@code -}.
 */
public final class ScriptOptions {
  public static final String PRINT_SUCCESS = ":print-success";
  public static final String GLOBAL_DECLARATIONS = ":global-declarations";
  public static final String PRODUCE_ASSERTIONS = ":produce-assertions";
  public static final String PRODUCE_PROOFS = ":produce-proofs";
  public static final String COMPLIANT = ":smtlib2-compliant";
  public static final String DUMP_MODELS = ":dump-models";
  public static final String TIMEOUT = ":timeout";

  /** How several objectives are weighed. */
  public enum Priority {
    LEX,
    BOX,
    PARETO
  }

  private static final String MBQI = ":smt.mbqi";
  private static final String PRIORITY = ":opt.priority";

  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          ":interactive-mode",
          PRODUCE_ASSERTIONS,
          ":global-decls",
          GLOBAL_DECLARATIONS,
          ":proof",
          PRODUCE_PROOFS,
          ":mbqi",
          MBQI,
          ":soft-timeout",
          TIMEOUT,
          ":tlimit-per",
          TIMEOUT,
          ":opt.timeout",
          TIMEOUT);
  private static final Set<String> FLAGS =
      Set.of(
          PRINT_SUCCESS,
          GLOBAL_DECLARATIONS,
          PRODUCE_ASSERTIONS,
          PRODUCE_PROOFS,
          COMPLIANT,
          DUMP_MODELS,
          ":produce-models",
          ":produce-assignments",
          ":produce-unsat-cores",
          ":produce-unsat-assumptions",
          ":produce-interpolants",
          ":produce-abducts",
          ":incremental");

  /** These tune other solvers, or their logs, and change no answer. */
  private static final Set<String> WITHOUT_EFFECT =
      words(
          """
          random-seed verbosity verbose diagnostic-output-channel auto-config model model-validate \
          model-compress unsat-core type-check well-sorted-check warning print-warning\
          """);

  private static final Set<String> TUNING_MODULES =
      words("smt sat model rewriter nlsat nnf pp pi fp opt solver combined-solver tactic parallel");

  /** The one value that each of these can have here. */
  private static final Map<String, String> FIXED =
      Map.of(
          ":regular-output-channel",
          "\"stdout\"",
          ":reproducible-resource-limit",
          "0",
          ":rlimit",
          "0");

  private static final Map<String, String> INITIAL =
      Map.of(TIMEOUT, "0", ":random-seed", "0", ":verbosity", "0", PRIORITY, "lex");

  private final Map<String, String> values = new HashMap<>();

  private static Set<String> words(String text) {
    return Stream.of(text.split(" ")).map(word -> ":" + word).collect(Collectors.toSet());
  }

  /** Returns to the given options, but for those that a driver needs to read the answers. */
  public void resetTo(ScriptOptions initial) {
    values.keySet().retainAll(Set.of(PRINT_SUCCESS, COMPLIANT));
    initial.values.forEach(values::putIfAbsent);
  }

  public boolean isOn(String flag) {
    return "true".equals(values.get(flag));
  }

  /** The script's own limit on one check or question, in milliseconds; 0 for none. */
  public long timeoutMillis() {
    return Long.parseLong(values.getOrDefault(TIMEOUT, "0"));
  }

  /** Whether the script has turned model-based instantiation off, as Boogie does. */
  public boolean isPatternsOnly() {
    return "false".equals(values.get(MBQI));
  }

  public Priority priority() {
    return Priority.valueOf(values.getOrDefault(PRIORITY, "lex").toUpperCase(Locale.ROOT));
  }

  /** Reads the arguments of {@code set-option}; false if the option is not supported. */
  public boolean set(Tokens tokens) {
    // Before it had modules, Z3 named its tuning in capitals, and old drivers still send those.
    boolean isCapitals = tokens.text().matches(":[A-Z][A-Z0-9_]*");
    String name = name(tokens);
    if (FLAGS.contains(name) && !tokens.at("true") && !tokens.at("false")) {
      throw tokens.expected("true or false");
    }
    // Drivers send 2^32 - 1 for no limit.
    if (name.equals(TIMEOUT) && !tokens.text().matches("\\d{1,12}")) {
      throw tokens.expected("a number of milliseconds");
    }
    if (name.equals(PRIORITY) && !tokens.text().matches("lex|box|pareto")) {
      throw tokens.expected("lex, box or pareto");
    }
    int start = tokens.start();
    tokens.skip();
    String value = tokens.since(start);
    tokens.close();
    int dot = name.indexOf('.');
    boolean isSupported =
        FIXED.containsKey(name)
            ? value.equals(FIXED.get(name))
            : FLAGS.contains(name)
                || name.equals(TIMEOUT)
                || WITHOUT_EFFECT.contains(name)
                || isCapitals
                || (dot > 0 && TUNING_MODULES.contains(name.substring(0, dot)));
    if (isSupported) {
      values.put(name, value);
    }
    if (name.equals(COMPLIANT) && isOn(COMPLIANT)) {
      values.put(PRINT_SUCCESS, "true");
    }
    return isSupported;
  }

  /** Reads the argument of {@code get-option}; empty if the option is not supported. */
  public Optional<String> get(Tokens tokens) {
    String name = name(tokens);
    tokens.close();
    String initial = FLAGS.contains(name) ? "false" : INITIAL.getOrDefault(name, FIXED.get(name));
    return Optional.ofNullable(values.getOrDefault(name, initial));
  }

  private static String name(Tokens tokens) {
    String written = tokens.take(Kind.KEYWORD, "an option, as ':print-success'");
    String name = written.toLowerCase(Locale.ROOT).replace('_', '-');
    return OTHER_NAMES.getOrDefault(name, name);
  }
}
