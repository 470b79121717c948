import {
  after,
  animated,
  cancelTimer,
  every,
  lifetime,
  machine,
  readSheet,
  sceneSystem,
  timers,
  tween,
  tweens,
} from "escapement";

const CURVES = ["Quad", "Cubic", "Sine", "Expo", "Back", "Elastic", "Bounce"];
const EASES = [
  "linear",
  ...CURVES.flatMap((curve) => [`in${curve}`, `out${curve}`, `inOut${curve}`]),
];

const frame = (index, rest) => ({ frame: { x: 16 * index, y: 0, w: 16, h: 16 }, ...rest });
const tagged = readSheet({
  frames: [70, 110, 50, 130].map((duration, index) =>
    frame(index, { filename: `f${index}`, duration }),
  ),
  meta: {
    frameTags: [
      { name: "forward", from: 0, to: 3 },
      { name: "reverse", from: 1, to: 3, direction: "reverse", repeat: "2" },
      { name: "swing", from: 0, to: 3, direction: "pingpong" },
      { name: "nod", from: 0, to: 2, direction: "pingpong_reverse", repeat: "3" },
    ],
  },
});
const frames = {
  "run_10.png": frame(0),
  "run_2.png": frame(1),
  "die_0.png": frame(2),
  "die_1.png": frame(3),
};
const named = readSheet({ frames });
const listed = readSheet({
  frames,
  animations: { mixed: ["die_1.png", "run_2.png", "die_0.png"] },
});

const tell = (what) => (entity, payload, api) =>
  api.notify("note", `${entity.id} ${what} ${payload}`);

const door = machine({
  shut: {
    enter: tell("shut after"),
    knock: (self, _, api) => api.notify(`#${self.id}:goto`, "open"),
  },
  open: {
    enter(self) {
      tween(self, { to: { angle: 90 }, duration: 0.4, ease: "outQuad" });
      after(self, 0.7, "goto", "shut");
    },
    update(self, dt) {
      self.draught += dt * self.stateTime;
    },
    exit(self) {
      self.angle = 0;
    },
  },
});

const scenes = {
  title: () => [
    { id: "door", type: "door", angle: 0, draught: 0 },
    { id: "clock", type: "clock", beats: 0 },
    { id: "slider", type: "slider", x: 0, y: 0 },
    { id: "diverted", type: "slider", x: 0, y: 0 },
    ...EASES.map((ease) => ({ id: ease, type: "eased", x: 0 })),
  ],
  level: (api) => [
    ...[...tagged.animations.keys()].map((animation) => ({ type: "tagged", animation })),
    { id: "runner", type: "named", animation: "run" },
    { type: "listed", animation: "mixed" },
    { type: "spark", life: 0.5 + api.random() },
  ],
};

export const game = {
  systems: [sceneSystem(scenes, { keep: ["diary"] })],
  entities: { scene: { type: "scene", name: "title" }, diary: { type: "diary", lines: [] } },
  types: {
    diary: {
      note(diary, line, api) {
        diary.lines.push(`${api.tick} ${line}`);
      },
    },
    door: [door, timers, tweens],
    spark: [lifetime, { destroy: tell("saw the end of") }],
    clock: [
      timers,
      {
        create(clock, id) {
          if (id !== clock.id) return;
          every(clock, 0.13, "beat", 2);
          after(clock, 1.5, "halt");
        },
        beat(clock, by, api) {
          clock.beats += by;
          api.notify("add", { type: "spark", life: 0.2 });
        },
        halt: (clock) => cancelTimer(clock, "beat"),
      },
    ],
    eased: [
      tweens,
      { start: (self) => tween(self, { to: { x: 100 }, duration: 1.9, ease: self.id }) },
    ],
    slider: [
      tweens,
      {
        start(self) {
          const steps = [
            { to: { x: 50, y: 10 }, duration: 0.2 },
            { to: { x: -20 }, duration: 0.15, delay: 0.1, ease: "inBack" },
          ];
          tween(self, steps, { repeat: 1, yoyo: true, done: "arrived" });
        },
        divert: (self) => tween(self, { to: { y: 300 }, duration: 0.5 }, { repeat: 1 }),
        arrived: tell("arrived"),
      },
    ],
    tagged: [animated(tagged), { animationEnd: tell("ended") }],
    listed: animated(listed),
    named: [
      animated(named, { fps: 7, once: ["die"] }),
      {
        hit(self) {
          self.animation = "die";
        },
        animationEnd: tell("ended"),
      },
    ],
  },
};

export function input(store) {
  const { tick } = store;
  if (tick === 2) store.notify("start");
  if (tick === 10 || tick === 80) store.notify("knock");
  if (tick === 40) store.notify("#diverted:divert");
  if (tick === 140) store.notify("scene", "level");
  if (tick === 220) store.notify("hit");
}
