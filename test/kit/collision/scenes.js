// Seeded scenes of still walls, sensors and bodies without mass. They take the engine as an argument,
// so that any version of it can play them.

export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (low = 0, high = 1) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return low + ((high - low) * (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0)) / 2 ** 32;
  };
}

/** Plays 120 ticks, and gives the hash after each. Events and queries leave their mark in the state. */
export function playScene(engine, seed, writes = "in-place") {
  const random = randomFrom(seed);
  const shape = (low, high) =>
    random() < 0.5
      ? { radius: random(low, high) / 2 }
      : { width: random(low, high), height: random(low, high) };
  const layer = () => ["a", "b", "c"][Math.floor(random(0, 3))];
  const entities = {};
  const add = (entity) => (entities[`e${Object.keys(entities).length}`] = { log: 0, ...entity });
  const wall = (x, y, more) => add({ type: "still", collider: "wall", layer: "a", x, y, ...more });
  for (let i = -8; i <= 8; i++) wall(i * 40, 320, { width: 40, height: 40 });
  wall(0, -320, { width: 680, height: 40 });
  for (const x of [-320, 320]) wall(x, 0, { width: 40, height: 600 });
  // Each cell of 100 holds one thing, so that nothing starts in a wall.
  for (let cell = 0; cell < 25; cell++) {
    const x = (cell % 5) * 100 - 200 + random(-10, 10);
    const y = Math.floor(cell / 5) * 100 - 200 + random(-10, 10);
    const speed = random() < 0.2 ? 3000 : 300;
    const moving = { x, y, vx: random(-speed, speed), vy: random(-speed, speed), layer: layer() };
    const kind = random();
    if (kind < 0.35) wall(x, y, { ...shape(5, 70), layer: layer() });
    else if (kind < 0.5)
      add({ type: "still", collider: "sensor", layer: layer(), x, y, ...shape(10, 200) });
    else if (kind < 0.6) add({ type: "mover", collider: "sensor", ...moving, ...shape(2, 40) });
    else if (kind < 0.8)
      add({ type: "mover", collider: "body", ...moving, ...shape(2, 40), gravity: 900 });
    else
      add({ type: "mover", collider: "body", ...moving, ...shape(2, 40), bounce: random(0.8, 1) });
  }

  const note = (entity, value) => {
    for (const char of JSON.stringify(value ?? null))
      entity.log = (entity.log * 31 + char.charCodeAt(0)) | 0;
  };
  const listener = { collisionEnter: note, collisionExit: note };
  function look(entity, _, api) {
    if (api.random() < 0.01) engine.teleport(entity, { x: entity.lastX, y: entity.lastY });
    if (api.random() < 0.002) api.notify("remove", entity.id);
    if (api.tick % 7 !== 0) return;
    note(entity, engine.raycast(api, entity, { x: api.random() * 600 - 300, y: 290 }));
    note(entity, engine.overlapping(api, { x: entity.x, y: entity.y, radius: 60 }, ["a", "b"]));
    note(entity, engine.touching(api, entity.id));
  }
  const layers = seed % 2 ? { a: ["a", "b", "c"], b: ["b"], c: [] } : undefined;
  const store = engine.createStore({
    mode: "batched",
    writes,
    seed,
    types: {
      mover: [engine.motion, { update: look }, listener],
      ...(seed % 3 && { still: listener }),
    },
    systems: [engine.collisionSystem({ layers })],
    entities,
  });
  return Array.from({ length: 120 }, () => (store.update(1 / 60), store.hash()));
}
