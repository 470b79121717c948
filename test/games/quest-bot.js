// Plays Wickmoor to its end, with the inputs of a keyboard.
import { findPath, vec } from "escapement";
import { mapGrid } from "escapement/maps";
import { productOf } from "../../games/quest/menus.ts";
import { levels } from "../../games/quest/world.ts";

/** The place that the errand leads to next, and whom to talk to there. */
function errandOf({ bag, done }) {
  if (bag.includes("flame")) return ["Village", "beacon"];
  if (bag.includes("bell") && done.includes("Wood") && bag.includes("jar"))
    return ["Village", "beekeeper"];
  return [done.includes("wax") ? "Cave" : "Wood"];
}

function goalOf(api, here, hero) {
  const all = (type) => api.query({ type });
  const [place, person] = errandOf(api.getEntity("journal"));
  if (place !== here)
    return all("door").find(({ to }) => to === (here === "Wood" ? place : "Wood"));
  if (person) return all("person").find(({ name }) => name === person);
  const lamps = all("lamp").filter(({ isLit }) => !isLit);
  const finds = all("find").filter(
    ({ name }) => name !== "berry" && !(name === "ember" && lamps.length > 0),
  );
  return [...lamps, ...finds].sort((a, b) => vec.distance(a, hero) - vec.distance(b, hero))[0];
}

/** The inputs for the next tick. A button is down in every other tick, so that it is pressed. */
export function questInput(store) {
  const api = store.getApi();
  const [hero, level, bag] = ["hero", "level", "bag"].map((id) => api.getEntity(id));
  const press = store.tick % 2;
  const names = api.getEntity("journal").bag;
  const pair = names.flatMap((a, i) =>
    names.flatMap((b, j) => (productOf(a, b) ? [[i, j]] : [])),
  )[0];
  if (api.getEntity("menu")) return { act: api.getEntity("scene").name === "End" ? 0 : press };
  if (bag && pair)
    return bag.focus === pair[bag.picked < 0 ? 0 : 1] ? { act: press } : { across: press };
  if (bag || pair) return { bag: press };
  const goal = hero && goalOf(api, level.map, hero);
  if (!goal) return {};
  const isNear = (thing, reach) => vec.distance(thing, hero) < reach;
  const acts =
    api.query({ type: "damp" }).some((damp) => isNear(damp, 30)) ||
    (/lamp|person/.test(goal.type) && isNear(goal, 22));
  const grid = mapGrid(levels, "Walls", { level });
  const [next] = findPath(grid, hero, goal);
  // It keeps to the middles of cells, so that it catches on no corner.
  const { column, row } = grid.cellAt(hero);
  const middle = grid.middleOf(column, row);
  const step = {
    x: middle.x + 16 * Math.sign(next.x - middle.x),
    y: middle.y + 16 * Math.sign(next.y - middle.y),
  };
  const toward = (gap) => (Math.abs(gap) > 2 ? Math.sign(gap) : 0);
  return { across: toward(step.x - hero.x), down: toward(step.y - hero.y), act: acts ? press : 0 };
}
