import { copyAt } from "../../../data/copy.ts";
import type { Generate } from "../../generate.ts";
import { isUntouched } from "./bulk.ts";
import type { Part, Shape } from "./shape.ts";
import type { Compiled } from "./archetype.ts";

const MAX_FIELDS = 128;

export function compile(shape: Shape, isSealed: boolean, generate: Generate): Compiled | undefined {
  // Typed arrays dwarf the cost of a walk, and engines store huge objects as dictionaries.
  if (shape.typed.length > 0 || shape.root.keys.length > MAX_FIELDS) return undefined;
  const constants: Record<string, unknown> = { isUntouched, copyAt, plain };
  let count = 0;
  const constant: Constant = (value) => {
    constants[`c${count}`] = value;
    return `c${count++}`;
  };
  const source = `{ ${scanSource(shape, isSealed, constant)}, ${buildSource(shape, constant)} }`;
  return generate<Compiled>(constants, source);
}

/** Passes a value in by name, so that a field's name never becomes source. */
type Constant = (value: unknown) => string;

function scanSource(shape: Shape, isSealed: boolean, constant: Constant): string {
  const checks: string[] = [];
  const numbers: string[] = [];
  let locals = 0;

  function check(part: Part, value: string): void {
    const miss = (condition: string): number => checks.push(`if (${condition}) break fits;`);
    const [leaf, owned] = [`leaves[l + ${part.at}]`, `owned[o + ${part.owned}]`];
    if (part.kind === "number") {
      miss(`typeof ${value} !== "number"`);
      numbers.push(value);
    } else if (part.kind === "leaf") {
      miss(`${value} !== ${leaf}`);
    } else if (part.kind === "bulk") {
      miss(`!${owned} || !isUntouched(${value}, ${leaf}, ${owned})`);
    } else if (part.owned >= 0) {
      miss(`${value} === undefined || ${value} !== ${owned}`);
    }
    if (part.kind === "array") miss(`${value}.length !== ${part.keys.length}`);
    const mayBeReshaped = part.kind === "object" && !(isSealed && part === shape.root);
    if (mayBeReshaped) {
      // Comparing with a constant for each place is quicker than with the items of a list.
      const cases = part.keys.map(
        (key, at) => `case ${at}: if (key === ${constant(key)}) continue; break fits;`,
      );
      checks.push(`i = 0; for (const key in ${value}) switch (i++) { ${cases.join(" ")} }`);
      miss(`i !== ${part.keys.length}`);
    }
    const children = part.keys.map((key) => {
      const local = `v${locals++}`;
      checks.push(`const ${local} = ${value}[${typeof key === "number" ? key : constant(key)}];`);
      return local;
    });
    if (mayBeReshaped) miss(`Object.getPrototypeOf(${value}) !== Object.prototype`);
    part.children.forEach((child, index) => {
      // These are read-only. Comparing two strings loads them from memory, which took a quarter of a tick.
      const key = part.keys[index];
      if (isSealed && part === shape.root && (key === "id" || key === "type")) return;
      const mayBeHole = part.kind === "array" && child.kind === "leaf";
      if (mayBeHole) miss(`${children[index]} === undefined && !(${index} in ${value})`);
      check(child, children[index]);
    });
  }
  check(shape.root, "live");

  // `Object.is` is a call, which took a third of a tick. Only a zero or a NaN needs it.
  const same = numbers.map((value, at) => {
    const [before, exactly] = [`numbers[n + ${at} | 0]`, `Object.is(${value}, numbers[n + ${at}])`];
    return `(${value} === ${before} ? ${value} !== 0 || ${exactly} : ${value} !== ${value} && ${exactly})`;
  });
  const notes = numbers.map((_, at) => `old[used + ${at} | 0] = numbers[n + ${at} | 0];`);
  const writes = numbers.map((value, at) => `numbers[n + ${at} | 0] = ${value};`);
  // Often every row changes. So the old numbers are copied at once, and one by one only after a gap.
  return `scan(archetype, from, to, journal) {
    journal.reserve((to - from) * ${shape.numbers});
    const { entities, handles, numbers, leaves, owned, stale } = archetype;
    const { numeric, numbers: old } = journal;
    let count = journal.numericCount, used = journal.numberCount, i = 0;
    const offset = to - from > 64 ? used - from * ${shape.numbers} : -1e9;
    if (to - from > 64) old.set(numbers.subarray(from * ${shape.numbers}, to * ${shape.numbers}), used);
    try {
      for (let row = from; row < to; row++) {
        const live = entities[row];
        const n = Math.imul(row, ${shape.numbers}), l = Math.imul(row, ${shape.leaves}), o = Math.imul(row, ${shape.owned});
        fits: {
          ${checks.join("\n")}
          if (${same.join(" && ") || "true"}) continue;
          if (used !== (n + offset | 0)) { ${notes.join(" ")} }
          ${writes.join(" ")}
          used = used + ${shape.numbers} | 0;
          const handle = handles[row];
          if (count >= numeric.length || numeric[count] !== handle) numeric[count] = handle;
          count++;
          stale[row] = 1;
          continue;
        }
        journal.misses.push(handles[row]);
      }
    } finally {
      journal.numericCount = count;
      journal.numberCount = used;
    }
  }`;
}

/**
 * Objects come from constructors, not literals: V8 then keeps every field inside the object, and
 * gives the archetype hidden classes that no other code can make more general.
 */
function buildSource(shape: Shape, constant: Constant): string {
  const parameters = "numbers, n, leaves, l, detached";
  const constructors: string[] = [];
  function expression(part: Part): string {
    const leaf = `leaves[l + ${part.at}]`;
    if (part.kind === "number") return `numbers[n + ${part.at}]`;
    if (part.kind === "leaf") return leaf;
    if (part.kind === "bulk") return `detached ? copyAt(${leaf}, 0) : ${leaf}`;
    const values = part.children.map(expression);
    if (part.kind === "array") return `[${values.join(", ")}]`;
    const name = `make${constructors.length}`;
    const fields = values.map((value, i) => `this[${constant(part.keys[i])}] = ${value};`);
    constructors.push(`const ${name} = plain(function (${parameters}) { ${fields.join(" ")} });`);
    return `new ${name}(${parameters})`;
  }
  const entity = expression(shape.root);
  return `build: (() => {
    ${constructors.join("\n")}
    return ({ numbers, leaves }, row, detached) => {
      const n = row * ${shape.numbers}, l = row * ${shape.leaves};
      return ${entity};
    };
  })()`;
}

/** Makes a constructor's instances plain objects. */
function plain(constructor: object): object {
  return Object.assign(constructor, { prototype: Object.prototype });
}
