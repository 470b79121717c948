import { cancelScript, checkDeterminism, emitter, load, save, script, scripted } from "escapement";
import { expect, test } from "vitest";
import { stage } from "../support/kit.js";
import { forBothWriters } from "../support/writers.js";

forBothWriters("a script", (_, writes) => {
  const actors = () =>
    stage(scripted({ hears: ["go"] }), { a: { x: 0 }, b: { x: 10 } }, { writes });
  function start(steps) {
    const scene = actors();
    scene.edit("a", (a) => script(a, steps));
    return scene;
  }

  test("takes its steps in turn, and carries over the rest of a tick", () => {
    const { run, get } = start([
      { wait: 0.25 },
      { to: { x: 100 }, duration: 1 },
      { tell: "done" },
      { send: "cheer" },
    ]);
    expect([run(1, 0.5), get("a").x]).toEqual([[], 25]);
    expect([run(1, 1), get("a").x, get("a").scripts]).toEqual([["#a:done", "cheer"], 100, []]);
  });

  test("waits for an event that comes after it has begun to wait, and is saved half way", () => {
    const { run, store } = start([
      {
        together: [[{ until: "go" }, { send: "went" }], [{ of: "b", to: { x: 20 }, duration: 2 }]],
      },
      { send: "both" },
    ]);
    store.notify("go");
    expect(run(1, 1)).toEqual(["go"]);
    const loaded = actors();
    load(loaded.store, save(store));
    loaded.store.notify("#a:go");
    expect([loaded.run(1, 0.5), loaded.get("b").x]).toEqual([["#a:go", "went"], 17.5]);
    expect(loaded.run(1, 0.5)).toEqual(["both"]);
  });

  test("counts events that come in one tick", () => {
    const { run, store } = start([{ until: "go", times: 3 }, { send: "went" }]);
    const after = (count) => (
      Array.from({ length: count }, () => store.notify("go")),
      run().at(-1)
    );
    expect([after(0), after(2), after(1)]).toEqual([undefined, "go", "went"]);
  });

  test("repeats on time whatever the tick, and an endless round of no time runs once a tick", () => {
    const volley = [{ repeat: 5, steps: [{ send: "fire" }, { wait: 0.3 }] }];
    expect([
      start(volley).run(1, 1).length,
      start(volley).run(10, 0.1).length,
      start(volley).run(1, 9).length,
    ]).toEqual([4, 4, 5]);
    expect(start([{ repeat: Infinity, steps: [{ send: "fire" }] }]).run(3)).toHaveLength(3);
    checkDeterminism(start([{ repeat: Infinity, steps: volley }]).store, { ticks: 200 });
  });

  test("is cancelled or replaced by its name, and a bad step is refused at the start", () => {
    const { run, edit } = start([{ wait: 1 }, { send: "first" }]);
    edit("a", (a) =>
      ["main", "other", "third"].forEach((name) => script(a, [{ send: name }], name)),
    );
    edit("a", (a) => cancelScript(a, "other"));
    expect(run(20)).toEqual(["main", "third"]);
    expect(() => start([{ repeat: 2, steps: [{ wiat: 1 }] }])).toThrow(/one of "wait"/);
    expect(() => start([{ until: "stop" }]).run()).toThrow(/"stop".*hears/);
  });
});

test("a burst has particles within its ranges, which change over their lives and then go", () => {
  const sparks = emitter({
    speed: [10, 20],
    life: 1,
    angle: [0, 0.5],
    scale: [2, 0],
    tint: [0xff0000, 0x0000ff],
    maxParticles: 50,
  });
  const { store, run, get } = stage(sparks, { cloud: {} });
  store.notify("burst", { x: 5, y: 0, count: 80 });
  run(1, 0.5);
  const { count, x, vx, vy, scale, alpha, tint } = get("cloud").rows;
  const speeds = Array.from({ length: count }, (_, i) => Math.hypot(vx[i], vy[i]));
  expect([
    count,
    Math.min(...speeds) >= 10,
    Math.max(...speeds) <= 20,
    new Set(speeds).size,
  ]).toEqual([50, true, true, 50]);
  expect(speeds.every((_, i) => vy[i] >= 0 && vy[i] / vx[i] <= Math.tan(0.5))).toBe(true);
  expect([x[0], scale[0], alpha[0], tint[0]]).toEqual([
    expect.closeTo(5 + vx[0] / 2),
    1,
    0.5,
    0x800080,
  ]);
  run(1, 0.5);
  expect(get("cloud").rows.count).toBe(0);
  store.notify("burst", { x: 0, y: 0, count: 1, life: [0, 1] });
  expect(() => run()).toThrow(/life must be above 0/);
});

test("a stream keeps its rate below one particle a tick, and is deterministic", () => {
  const { store, run, get } = stage(emitter({ life: 9 }), {
    cloud: { stream: { x: 0, y: 0, rate: 2.5 } },
  });
  run(40, 0.1);
  expect(get("cloud").rows.count).toBe(10);
  checkDeterminism(store, { ticks: 100 });
});
