import { after, cancelTimer, every, lifetime, machine, timers, tween, tweens } from "escapement";
import { describe, expect, test } from "vitest";
import { stage } from "../support/kit.js";

describe.each(["draft", "in-place"])("with the %s writer", (writes) => {
  test("a timer fires once, on time, and a repeat goes on until it is cancelled", () => {
    const { run, edit } = stage(timers, { a: {} }, { writes });
    edit("a", (a) => (after(a, 9, "ring"), after(a, 1, "ring"), every(a, 0.3, "beat")));
    expect(run(9)).toEqual(["#a:beat", "#a:beat", "#a:beat"]);
    expect(run()).toEqual(["#a:ring"]);
    expect(run(1, 0.6)).toEqual(["#a:beat", "#a:beat"]);
    edit("a", (a) => cancelTimer(a, "beat"));
    expect(run(100)).toEqual([]);
  });

  function track(steps, options, ticks) {
    const { run, edit, get } = stage(tweens, { a: { x: 0 } }, { writes });
    edit("a", (a) => tween(a, steps, { done: "end", ...options }));
    return Array.from({ length: ticks }, () => [...run(1, 1), get("a").x].join(" "));
  }

  test("a tween waits, eases, and ends exactly", () => {
    const step = { to: { x: 8 }, duration: 2, delay: 1, ease: "inQuad" };
    expect(track(step, {}, 4)).toEqual(["0", "2", "#a:end 8", "8"]);
  });

  test("a sequence goes on from each step, and a yoyo comes back and repeats", () => {
    const steps = [
      { to: { x: 4 }, duration: 2 },
      { to: { x: -1 }, duration: 1 },
    ];
    expect(track(steps, {}, 3)).toEqual(["2", "4", "#a:end -1"]);
    const round = ["2", "4", "-1", "4", "2"];
    expect(track(steps, { yoyo: true, repeat: 1 }, 12)).toEqual([
      ...round,
      "0",
      ...round,
      "#a:end 0",
    ]);
  });

  test("a new tween of a field replaces the old one, and leaves the others", () => {
    const { run, edit, get } = stage(tweens, { a: { x: 0, y: 0 } }, { writes });
    edit("a", (a) =>
      [{ x: 9 }, { y: 5 }, { x: 1 }].forEach((to, i) => tween(a, { to, duration: 3 - i })),
    );
    run(4, 1);
    expect(get("a")).toMatchObject({ x: 1, y: 5, tweens: [] });
  });

  test("a tween that loses one of its fields goes on with the others, to its end", () => {
    const { run, edit, get } = stage(tweens, { a: { x: 0, y: 0 } }, { writes });
    edit("a", (a) => tween(a, { to: { x: 9, y: 9 }, duration: 2 }, { done: "end" }));
    edit("a", (a) => tween(a, { to: { x: -1 }, duration: 1 }));
    expect([run(2, 1), get("a").x, get("a").y]).toEqual([["#a:end"], -1, 9]);
  });

  test("a state's async handler is waited for, and cannot write after its await", async () => {
    const errors = [];
    async function load(door) {
      await Promise.resolve();
      door.isLate = true;
    }
    const options = { writes, onError: (error) => errors.push(error.name) };
    const { store, run, get, edit } = stage(machine({ shut: { load } }), { a: {} }, options);
    store.notify("load");
    run();
    await store.settled();
    edit("a", () => {});
    expect([errors, get("a").isLate]).toEqual([["TypeError"], undefined]);
  });
});

test("a lifetime ends in removal", () => {
  const { run } = stage(lifetime, { a: { life: 1 } });
  expect([run(9), run()]).toEqual([[], ["remove"]]);
});

test("a machine runs exit and enter, and only its present state's handlers", () => {
  const log = [];
  const note = (word) => (_, payload) => log.push(`${word} ${payload}`);
  const states = {
    shut: { enter: note("shut"), exit: note("leave"), knock: note("who") },
    open: { enter: note("open") },
  };
  const { store, run, get } = stage(machine(states), { a: {} });
  for (const event of [
    ["knock", 1],
    ["#a:goto", "open"],
    ["knock", 2],
  ])
    store.notify(...event);
  run(2, 1);
  expect(log).toEqual(["shut undefined", "who 1", "leave open", "open shut"]);
  expect(get("a")).toMatchObject({ state: "open", stateTime: 2 });
  store.notify("#a:goto", "ajar");
  expect(run).toThrow(/"a" has "ajar" as its state.*"shut", "open"/);
});

test.each([
  [
    (a) => tween(a, { to: { x: 1 }, duration: 1, ease: "wobble" }),
    /"a" has "wobble".*"linear", "inQuad"/,
  ],
  [
    (a) => tween(a, { to: { z: 1 }, duration: 1 }),
    /"a" has undefined as its z.*before it is tweened/,
  ],
  [(a) => tween(a, { to: { x: 1 }, duration: NaN }), /"a" has NaN as its tween's duration/],
  [(a) => every(a, 0, "beat"), /"a" has 0 as its period/],
  [(a) => after(a, -1, "ring"), /"a" has -1 as its time/],
])("a bad time or easing names the entity (%#)", (work, message) => {
  expect(() => stage([], { a: { x: 0 } }).edit("a", work)).toThrow(message);
});

test("a state may render and hear goto, and a morph to another machine starts in its first state", () => {
  const types = {
    egg: machine({
      whole: { goto: (egg, next) => (egg.heard = next) },
      cracked: { render: () => "%" },
    }),
    bird: machine({ perched: {}, flying: {} }),
  };
  const { store, get } = stage([], { a: { type: "egg" } }, { types, mode: "eager" });
  store.notify("#a:goto", "cracked");
  expect([get("a").heard, store.getType("egg").render(get("a"))]).toEqual(["cracked", "%"]);
  store.notify("morph", { id: "a", type: "bird" });
  expect(get("a").state).toBe("perched");
});

test("a step of a tween may only wait", () => {
  const steps = [{ duration: 0.2 }, { to: { x: 10 }, duration: 0.2 }, { delay: 0.1 }];
  const { run, edit, get } = stage(tweens, { a: { x: 0 } });
  edit("a", (a) => tween(a, steps, { done: "end" }));
  expect([run(2), get("a").x]).toEqual([[], 0]);
  expect([run(2), get("a").x, run(1)]).toEqual([[], 10, ["#a:end"]]);
});

test("a tween of a scale, an alpha or a rotation that the entity lacks starts from what is shown", () => {
  const { run, edit, get } = stage(tweens, { a: {} });
  edit("a", (a) => tween(a, { to: { scale: 3, alpha: 0, rotation: 2 }, duration: 1 }));
  run(1, 0.5);
  expect(get("a")).toMatchObject({ scale: 2, alpha: 0.5, rotation: 1 });
});
