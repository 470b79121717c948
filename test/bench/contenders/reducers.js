// The scenes as recipes over an immutable state, for Mutative and Redux Toolkit. Moving and idle
// entities are kept apart, so that neither library pays to draft what stands still.
import { DT, PLAYER, body, range, summarise, targets } from "../model.js";

const table = (from, to, make) =>
  Object.fromEntries(range(to - from, (i) => [`e${from + i}`, make(from + i)]));
const nest = ({ x, y, vx, vy }) => ({ position: { x, y }, velocity: { x: vx, y: vy } });

function flyAll({ movers }) {
  for (const id of Object.keys(movers)) {
    const e = movers[id];
    e.x += e.vx * DT;
    e.y += e.vy * DT;
  }
}

function flyAllNested({ movers }) {
  for (const id of Object.keys(movers)) {
    const { position, velocity } = movers[id];
    position.x += velocity.x * DT;
    position.y += velocity.y * DT;
  }
}

/** `open(state, recipe)` returns `{ tick, getState }`. */
export function scenesFor(open) {
  function run(state, recipe) {
    const { tick, getState } = open({ idle: {}, ...state }, recipe);
    const all = () => Object.values({ ...getState().movers, ...getState().idle });
    return { tick, summary: () => summarise(all().map((e) => e.position ?? e)) };
  }
  return {
    move({ count, moving = count, nested }) {
      const make = nested ? (i) => nest(body(i)) : body;
      const state = { movers: table(0, moving, make), idle: table(moving, count, make) };
      return run(state, nested ? flyAllNested : flyAll);
    },
    chase: ({ count }) =>
      run({ movers: table(0, count, body), player: { ...PLAYER } }, ({ movers, player }) => {
        for (const id of Object.keys(movers)) {
          const e = movers[id];
          e.x += ((player.x - e.x) * DT) / 64;
          e.y += ((player.y - e.y) * DT) / 64;
        }
      }),
    spawn: ({ count, churn }) =>
      run({ movers: table(0, count, body), next: count }, (state) => {
        for (let i = 0; i < churn; i++, state.next++) {
          delete state.movers[`e${state.next - count}`];
          state.movers[`e${state.next}`] = body(state.next);
        }
        flyAll(state);
      }),
    hit({ count, hits }) {
      const next = targets(count);
      return run({ movers: table(0, count, body) }, ({ movers }) => {
        for (let i = 0; i < hits; i++) movers[`e${next()}`].x += 1;
      });
    },
  };
}
