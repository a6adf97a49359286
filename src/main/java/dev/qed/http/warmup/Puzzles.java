package dev.qed.http.warmup;

import static dev.qed.http.warmup.ScriptText.each;
import static dev.qed.http.warmup.ScriptText.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Problems with the patterns that the solver's preprocessing looks for. */
final class Puzzles {
  private final Random random;

  Puzzles(Random random) {
    this.random = random;
  }

  /** A Latin square over distinct elements, which obeys a few equations. */
  ScriptText permutations(String sort) {
    int size = 4 + random.nextInt(3);
    ScriptText script = new ScriptText(sort, size);
    script.require(form("distinct", each(size, i -> "x" + i)));
    for (int i = 0; i < size; i++) {
      String row = "x" + i;
      script.require(form("distinct", each(size, j -> form("f", row, "x" + j))));
      for (int j = 0; j < size; j++) {
        String cell = form("f", row, "x" + j);
        script.require(form("or", each(size, k -> form("=", cell, "x" + k))));
      }
      if (sort.equals("U")) {
        script.require(form("distinct", each(size, j -> form("f", "x" + j, row))));
        script.require(
            form(
                "and",
                each(size, j -> form("=", form("f", form("f", row, "x" + j), row), "x" + j))));
      } else {
        String next = form("+", row, "x" + random.nextInt(size));
        String wrapped = form("ite", form("<=", next, size), next, row);
        script.require(form("<=", 0, row, size));
        script.require(form("or", "p0", form("=", form("g", wrapped), form("f", row, wrapped))));
      }
    }
    return sort.equals("U") ? script : script.require("(not p0)");
  }

  /**
   * A group of five with an element of order two. There is none, and a plain search does not find
   * that soon, so the passes for finite models get their turn.
   */
  ScriptText group() {
    int size = 5;
    ScriptText script = new ScriptText("U", size + 2);
    String unit = "x" + size;
    String involution = "x" + (size + 1);
    List<String> members = new ArrayList<>(List.of(unit, involution));
    script.require(form("distinct", each(size, i -> "x" + i)));
    script.require(form("distinct", unit, involution));
    script.require(form("=", form("f", involution, involution), unit));
    for (int i = 0; i < size; i++) {
      String a = "x" + i;
      script.require(form("=", form("f", unit, a), a));
      script.require(form("distinct", each(size, j -> form("f", "x" + j, a))));
      for (int j = 0; j < size; j++) {
        String b = "x" + j;
        members.add(form("f", a, b));
        script.require(
            form(
                "and",
                each(
                    size,
                    k ->
                        form(
                            "=",
                            form("f", form("f", a, b), "x" + k),
                            form("f", a, form("f", b, "x" + k))))));
      }
    }
    members.forEach(
        member -> script.require(form("or", each(size, k -> form("=", member, "x" + k)))));
    return script;
  }

  /** Jobs that visit machines in turn, in difference logic. */
  ScriptText schedule(String sort) {
    int jobs = 6;
    int machines = 4;
    int[] lengths = random.ints((long) jobs * machines, 10, 99).toArray();
    ScriptText script = new ScriptText(sort, lengths.length);
    for (int task = 0; task < lengths.length; task++) {
      script.require(form("<=", 0, "x" + task, 460 - lengths[task]));
      if (task % machines > 0) {
        script.require(before(task - 1, task, lengths));
      }
      for (int other = 0; other < task; other++) {
        if ((other + other / machines) % machines == (task + task / machines) % machines) {
          script.require(form("or", before(task, other, lengths), before(other, task, lengths)));
        }
      }
    }
    return script;
  }

  private static String before(int first, int second, int[] lengths) {
    return form(">=", form("-", "x" + second, "x" + first), lengths[first]);
  }

  /** Weights of which some are picked, against bounds on their sums. */
  ScriptText counting() {
    int items = 12;
    ScriptText script = new ScriptText("Int", items);
    for (int sum = 0; sum < 6; sum++) {
      String picked = each(items, i -> form("ite", form("<", "x" + i, 0), random.nextInt(9), 0));
      script.require(form(sum % 2 == 0 ? "<=" : ">=", form("+", picked), 20 + random.nextInt(8)));
    }
    return script;
  }

  /** Some steps of a program counter that branches on inputs. */
  ScriptText stateMachine() {
    int states = 8;
    int steps = 10;
    StringBuilder text = new StringBuilder("(let ((s 0)) ");
    for (int step = 0; step < steps; step++) {
      String next = "s";
      for (int state = 0; state < states; state++) {
        String input = form("<", "x" + step, form("+", "x" + random.nextInt(steps), state));
        String target = form("ite", input, random.nextInt(states), random.nextInt(states));
        next = form("ite", form("=", "s", state), target, next);
      }
      text.append("(let ").append(form(form("s", next)));
    }
    return new ScriptText("Int", steps).require(text + "(= s 1)" + ")".repeat(steps + 1));
  }
}
