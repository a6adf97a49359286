package dev.qed.http.warmup;

import static dev.qed.http.warmup.ScriptText.form;

import java.math.BigInteger;
import java.util.Random;

/** Whole scripts like those of verifiers: arrays, datatypes, axioms, products and Horn clauses. */
final class Conditions {
  private static final int VARIABLES = 8;

  private final Random random;

  Conditions(Random random) {
    this.random = random;
  }

  /** Whether the same swaps give the same array in either order. */
  ScriptText swaps() {
    ScriptText script = new ScriptText("Int", VARIABLES).add("(declare-const a (Array Int Int))");
    String forwards = "a";
    String backwards = "a";
    for (int step = 0; step < 4; step++) {
      String i = variable();
      String j = variable();
      forwards = swap(script, "b" + step, forwards, i, j);
      backwards = swap(script, "c" + step, backwards, j, random.nextInt(6) == 0 ? variable() : i);
      script.require(form("<=", form("select", forwards, i), form("+", j, random.nextInt(9))));
    }
    return script.require(form("distinct", forwards, backwards));
  }

  private static String swap(ScriptText script, String name, String array, String i, String j) {
    String swapped =
        form(
            "store",
            form("store", array, i, form("select", array, j)),
            j,
            form("select", array, i));
    script.add(form("define-fun", name, "()", "(Array Int Int)", swapped));
    return name;
  }

  /** Clauses over a few lists of records, checked as they come. */
  ScriptText lists() {
    ScriptText script =
        new ScriptText("Int", VARIABLES)
            .add("(declare-datatype Colour ((red) (green) (blue)))")
            .add("(declare-datatype Item ((item (size Int) (colour Colour))))")
            .add("(declare-datatype Items ((none) (more (first Item) (rest Items))))");
    for (int i = 0; i < 4; i++) {
      script.add(form("declare-const", "l" + i, "Items"));
    }
    for (int i = 1; i <= 15; i++) {
      script.require(form("or", listAtom(), form("not", listAtom())));
      if (i % 5 == 0) {
        script.add("(push 1)").require(listAtom()).add("(check-sat)(pop 1)");
      }
    }
    return script;
  }

  private String listAtom() {
    return switch (random.nextInt(4)) {
      case 0 -> form("(_ is more)", list());
      case 1 -> form("<", form("size", form("first", list())), variable());
      case 2 -> form("=", form("colour", form("first", list())), "green");
      default -> form("=", list(), list());
    };
  }

  private String list() {
    return switch (random.nextInt(5)) {
      case 0 -> form("rest", list());
      case 1 -> form("more", form("item", variable(), "red"), list());
      default -> "l" + random.nextInt(4);
    };
  }

  /** Machine words in records and maps, under a long chain of assumptions, as in a contract. */
  ScriptText ledger() {
    String top = BigInteger.ONE.shiftLeft(256).toString();
    ScriptText script =
        new ScriptText("Int", VARIABLES)
            .add(
                "(declare-datatypes ((|Log| 0)) (((|log| (|log.at| (Array Int Int)) (|log.size| Int)))))")
            .add(
                "(declare-datatypes ((|Call| 0)) (((|call| (|call.log| |Log|) (|call.sum| Int)))))")
            .add("(declare-fun |c 0| () |Call|)(declare-fun |c 1| () |Call|)");
    String path = "true";
    for (int i = 0; i < 16; i++) {
      String call = "|c " + random.nextInt(2) + "|";
      String entries = form("|log.at|", form("|call.log|", call));
      String word = i % 2 == 0 ? form("select", entries, variable()) : form("|call.sum|", call);
      String next = form("log", form("store", entries, random.nextInt(9), word), variable());
      String fact =
          switch (i % 4) {
            case 0 -> form("=", variable(), form("mod", form("+", word, variable()), top));
            case 1 ->
                form(
                    "=>",
                    "p" + random.nextInt(ScriptText.BOOLS),
                    form("=", "(|call.log| |c 1|)", next));
            default -> form("and", form(">=", word, 0), form("<", word, top));
          };
      path = form("and", fact, path);
    }
    return script.require(form("and", path, form(">", variable(), form("+", variable(), 1))));
  }

  /** A goal that takes a chain of instances; or, with a weaker axiom, a model to be found. */
  ScriptText axioms() {
    int depth = 3 + random.nextInt(6);
    String deep = "(g ".repeat(depth) + "x0" + ")".repeat(depth);
    String grows = form(random.nextInt(4) == 0 ? ">=" : ">", "(g i)", "i");
    return new ScriptText("Int", VARIABLES)
        .require(form("forall", "((i Int))", form("!", grows, ":pattern ((g i))")))
        .require("(forall ((i Int) (j Int)) (=> (and (h i) (<= i j)) (h j)))")
        .require("(forall ((i Int) (j Int)) (! (= (f i j) (f j i)) :pattern ((f i j))))")
        .require("(h x0)")
        .require(
            form(
                "or",
                form("not", form("h", deep)),
                form("<", deep, form("+", "x0", depth)),
                form("distinct", form("f", deep, "x1"), form("f", "x1", deep))));
  }

  /** Never satisfiable, so that there is a proof to write: each way round a cycle goes up. */
  ScriptText cycle(String sort) {
    ScriptText script = new ScriptText(sort, VARIABLES);
    for (int i = 0; i < VARIABLES; i++) {
      String here = "x" + i;
      String next = "x" + (i + 1) % VARIABLES;
      String byFunction =
          form("and", form("=", form("g", here), next), form("=", here, "x0"), "(> (g x0) x0)");
      String byNumbers =
          form("<", form("+", form("*", 2, here), random.nextInt(5)), form("*", 2, next));
      script.require(form("or", byFunction, byNumbers));
    }
    return script;
  }

  ScriptText products() {
    ScriptText script = new ScriptText("Int", VARIABLES);
    for (int i = 0; i < 4; i++) {
      String x = "x" + i;
      script.require(form("<", 0, x, 20));
      script.require(
          form(">", form("*", x, variable()), form("+", variable(), random.nextInt(40))));
    }
    return script;
  }

  /** A loop with two phases, and a bound that may or may not hold after it. */
  String loop() {
    int turn = 2 + random.nextInt(6);
    String step =
        form("inv", "(+ i 1)", form("ite", form("<", "i", turn), "(+ s 2)", "(- s 1)"), "n");
    String safe = form("<=", "s", 2 * turn - random.nextInt(2));
    return "(set-logic HORN)(declare-fun inv (Int Int Int) Bool)"
        + clause("(=> (and (= i 0) (= s 0) (> n 0)) (inv i s n))")
        + clause(form("=>", "(and (inv i s n) (< i n))", step))
        + clause(form("=>", form("and", "(inv i s n)", form("not", safe)), "false"))
        + "(check-sat)";
  }

  private static String clause(String implication) {
    return form("assert", form("forall", "((i Int) (s Int) (n Int))", implication));
  }

  private String variable() {
    return "x" + random.nextInt(VARIABLES);
  }
}
