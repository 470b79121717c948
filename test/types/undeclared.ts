import { compute, createStore } from "escapement";
import { startGame, text } from "escapement/browser";

const store = createStore({
  types: {
    ball: [
      {
        update(ball, dt, api) {
          ball.x += ball.vx * dt + api.getEntity("wind").force;
          for (const other of api.query({ has: ["x"] })) other.x += other.push;
          api.notify("anything", ball);
        },
        anything: (ball, payload) => (ball.last = payload.x),
        render: (ball, api) => [ball.x, api.render("wind")],
      },
      (type) => ({ anything: (ball, payload, api) => type.anything?.(ball, payload, api) }),
    ],
  },
  systems: [{ update: (state) => (state.made = { type: "ball" }) }],
  middlewares: [() => (next) => (event) => next({ ...event, meta: event.type })],
  entities: { first: { type: "ball", x: 0, vx: 120 } },
});

store.setState(store.getState());
store.on("anything", (payload) => payload.x);
compute((x: number) => x + 1, [(state: ReturnType<typeof store.getState>) => state.first.x]);
startGame(store, { views: { ball: text((ball) => ball.x) } });
