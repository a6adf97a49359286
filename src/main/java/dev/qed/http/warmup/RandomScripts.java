package dev.qed.http.warmup;

import static dev.qed.http.warmup.ScriptText.each;
import static dev.qed.http.warmup.ScriptText.form;

import java.util.List;
import java.util.Random;

/** Formulas without any pattern. */
final class RandomScripts {
  private static final List<String> COMPARISONS =
      List.of("<=", "<", ">=", ">", "<=", ">=", "=", "=", "distinct");
  private static final List<String> CONNECTIVES = List.of("=>", "=", "xor", "ite p0");

  private record Vocabulary(String sort, int variables, boolean functions) {}

  private final Random random;
  private final long largestCoefficient;

  RandomScripts(Random random, long largestCoefficient) {
    this.random = random;
    this.largestCoefficient = largestCoefficient;
  }

  ScriptText clauses(String sort, int variables, int clauses, boolean functions) {
    Vocabulary words = new Vocabulary(sort, variables, functions);
    ScriptText script = new ScriptText(sort, variables);
    for (int i = 0; i < clauses; i++) {
      String name = i % 8 == 0 ? "|a " + i + "|" : "?v_" + i;
      String clause = form("or", formula(words, 1), form("not", name));
      script.require(
          i % 50 == 2 ? atom(words) : form("let", form(form(name, atom(words))), clause));
    }
    return script;
  }

  /** Blocks of one or two variables, alternately existential and universal. */
  ScriptText quantified(String sort, int free, int blocks) {
    StringBuilder prefix = new StringBuilder();
    int variables = free;
    for (int block = 0; block < blocks; block++) {
      prefix.append(block % 2 == 0 ? "(exists (" : "(forall (");
      for (int size = 1 + random.nextInt(2); size > 0; size--) {
        prefix.append(form("x" + variables++, sort));
      }
      prefix.append(random.nextInt(4) == 0 ? "(p1 Bool)) " : ") ");
    }
    String body = formula(new Vocabulary(sort, variables, false), sort.equals("Int") ? 2 : 3);
    return new ScriptText(sort, free).require(prefix + body + ")".repeat(blocks));
  }

  /** The shadow of so many bounds on five variables, in three others. */
  ScriptText polyhedron(int bounds) {
    Vocabulary words = new Vocabulary("Real", 8, false);
    String sides =
        each(
            bounds,
            side ->
                form(
                    "<=",
                    form("+", each(3, i -> form("*", number(9), variable(words)))),
                    1 + random.nextInt(40)));
    String hidden = each(5, i -> form("x" + (3 + i), "Real"));
    return new ScriptText("Real", 3).require(form("exists", form(hidden), form("and", sides)));
  }

  private String formula(Vocabulary words, int depth) {
    if (depth > 0) {
      return form(
          depth % 2 == 0 ? "and" : "or",
          each(2 + random.nextInt(depth), part -> formula(words, depth - 1)));
    }
    String bool = "p" + random.nextInt(ScriptText.BOOLS);
    return switch (random.nextInt(24)) {
      case 0 -> bool;
      case 1 -> form(pick(CONNECTIVES), bool, atom(words));
      case 9 -> form("ite", atom(words), bool, random.nextBoolean());
      case 2, 3, 4, 5, 6, 7, 8 -> form("not", atom(words));
      default -> atom(words);
    };
  }

  private String atom(Vocabulary words) {
    if (words.sort.equals("U") || (words.functions && random.nextInt(3) == 0)) {
      return switch (random.nextInt(12)) {
        case 0 -> form("h", leaf(words));
        case 1 -> form("same", form("ite", "p1", leaf(words), leaf(words)), leaf(words));
        default -> form("=", leaf(words), leaf(words));
      };
    }
    return form(pick(COMPARISONS), sum(words), number(4 * largestCoefficient));
  }

  private String sum(Vocabulary words) {
    String left = leaf(words);
    String right = leaf(words);
    return switch (random.nextInt(16)) {
      case 0 -> form("ite", form("<", left, number(3)), left, form("-", right));
      case 1 ->
          words.sort.equals("Int")
              ? form(
                  random.nextBoolean() ? "mod" : "div",
                  form("+", left, right),
                  1 + largestCoefficient / 2)
              : form("*", form("/", "1.0", "2.5"), form("+", left, right, "0.5"));
      case 2, 3, 4 -> left;
      case 5, 6, 7, 8, 9 -> form("-", left, right);
      default ->
          form(
              "+",
              form("*", number(largestCoefficient), left),
              form("*", right, number(largestCoefficient)),
              variable(words));
    };
  }

  private String leaf(Vocabulary words) {
    return switch (words.functions ? random.nextInt(6) : -1) {
      case 0 -> form("g", leaf(words));
      case 1 -> form("f", variable(words), variable(words));
      default -> variable(words);
    };
  }

  private String variable(Vocabulary words) {
    return "x" + random.nextInt(words.variables);
  }

  private String number(long most) {
    long size = 1 + random.nextLong(most);
    return random.nextBoolean() ? Long.toString(size) : form("-", size);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
