import {
  controls,
  createPipeline,
  createSelector,
  createStore,
  inputSystem,
  sceneSystem,
  type State,
  type StoreOptions,
} from "escapement";
import { shape, startGame, text } from "escapement/browser";
import { form, type Form, type WidgetEvents } from "escapement/web";
import { expectTypeOf } from "vitest";

interface Game {
  entities: { ball: { x: number; trail: number[] }; score: { points: number } };
  events: { hit: { damage: number }; serve: void };
  ids: { board: "score" };
}

const store = createStore<Game>({
  types: {
    ball: [
      {
        update(ball, dt, api) {
          expectTypeOf(ball.x).toEqualTypeOf<number>();
          expectTypeOf(dt).toEqualTypeOf<number>();
          expectTypeOf(api.getEntity("board").points).toEqualTypeOf<number>();
          expectTypeOf(api.query({ has: ["x"] })[0].type).toEqualTypeOf<"ball">();
          expectTypeOf(api.query({ type: "score" })[0].points).toEqualTypeOf<number>();
          if (controls(api).held("fire")) api.notify(`#${ball.id}:hit`, { damage: 1 });
          // @ts-expect-error A ball has no such field.
          ball.points = 1;
          // @ts-expect-error An id cannot be written.
          ball.id = "other";
          // @ts-expect-error A snapshot cannot be written.
          api.getEntity("board").points++;
        },
      },
      (type) => ({
        hit(ball, payload, api) {
          expectTypeOf(payload).toEqualTypeOf<{ damage: number }>();
          type.hit?.(ball, payload, api);
        },
      }),
    ],
    // @ts-expect-error There is no such event.
    score: { hti() {} },
  },
  systems: [inputSystem, { serve: (state) => state.board.points++ }],
  entities: {
    board: { type: "score", points: 0 },
    // @ts-expect-error A field is missing.
    ball: { type: "ball", x: 0 },
  },
});

store.notify("serve");
store.notify("ball:hit", { damage: 1 });
store.notify("ball#first:hit", { damage: 1 });
store.notify("add", { type: "ball", x: 0, trail: [] });
store.notify("add", { type: "score", points: 0, local: true });
store.notify("morph", { id: "first", type: "score" });
store.on("hit", (payload) => expectTypeOf(payload).toEqualTypeOf<{ damage: number }>());
// @ts-expect-error There is no such event.
store.notify("sevre");
// @ts-expect-error The payload is missing.
store.notify("hit");
// @ts-expect-error The payload is wrong.
store.notify("#first:hit", 1);
// @ts-expect-error There is no such type.
store.notify("bal:hit", { damage: 1 });
// @ts-expect-error These are not a ball's fields.
store.notify("add", { type: "ball", points: 1 });

sceneSystem<Game>({}, { keep: ["score"] });
// @ts-expect-error There is no such type to keep.
sceneSystem<Game>({}, { keep: ["scores"] });

const double = createSelector([(state: State<Game>) => state.board.points], (points) => points * 2);
expectTypeOf(double(store.getState())).toEqualTypeOf<number>();

startGame(store, {
  views: {
    ball: shape((ball) => ({ radius: ball.trail.length })),
    // @ts-expect-error A score has no such field.
    score: text((score) => score.x),
  },
});

const { emit } = createPipeline<{ shop: { buy: { price: number }; leave: void } }>(store, {
  middleware: [async (_, event) => event.type !== "buy" || event.payload.price > 0],
});
void emit("shop", "buy", { price: 1 }, { id: "once" });
void emit("shop", "leave");
// @ts-expect-error That payload belongs to no such event.
void emit("shop", "buy", 1);
// @ts-expect-error That channel has no such type.
void emit("shop", "sell");

const declared: StoreOptions<{ entities: Game["entities"]; ids: { best?: "score" } }> = {};
expectTypeOf(createStore(declared).getEntity("best")?.points).toEqualTypeOf<number | undefined>();

const app = createStore<{
  entities: { signUp: Form<{ name: string }>; ticket: { isValid: boolean } };
  events: WidgetEvents & { validate: boolean };
}>({
  types: { signUp: form, ticket: { validate: (ticket, isValid) => (ticket.isValid = isValid) } },
});
app.notify("#signUp:fieldChange", { path: "name", value: "Ann" });
// @ts-expect-error A field needs its path.
app.notify("#signUp:fieldBlur", {});
