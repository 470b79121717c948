import { copyAt } from "../../../data/copy.ts";
import type { Generate } from "../../generate.ts";
import { isUntouched } from "./bulk.ts";
import type { Part, Shape } from "./shape.ts";
import type { Compiled } from "./archetype.ts";

const MAX_FIELDS = 128;

export function compile(shape: Shape, generate: Generate): Compiled | undefined {
  // Typed arrays dwarf the cost of a walk, and engines store huge objects as dictionaries.
  if (shape.typed.length > 0 || shape.root.keys.length > MAX_FIELDS) return undefined;
  const constants: Record<string, unknown> = { isUntouched, copyAt, plain };
  let count = 0;
  const constant: Constant = (value) => {
    constants[`c${count}`] = value;
    return `c${count++}`;
  };
  const source = `{ ${scanSource(shape, constant)}, ${buildSource(shape, constant)} }`;
  return generate<Compiled>(constants, source);
}

/** Passes a value in by name, so that a field's name never becomes source. */
type Constant = (value: unknown) => string;

function scanSource(shape: Shape, constant: Constant): string {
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
    if (part.kind === "object") {
      checks.push(
        `i = 0; for (const key in ${value}) if (key !== ${constant(part.keys)}[i++]) break fits;`,
      );
      miss(`i !== ${part.keys.length}`);
    }
    const children = part.keys.map((key) => {
      const local = `v${locals++}`;
      checks.push(`const ${local} = ${value}[${typeof key === "number" ? key : constant(key)}];`);
      return local;
    });
    if (part.kind === "object") miss(`Object.getPrototypeOf(${value}) !== Object.prototype`);
    part.children.forEach((child, index) => {
      const mayBeHole = part.kind === "array" && child.kind === "leaf";
      if (mayBeHole) miss(`${children[index]} === undefined && !(${index} in ${value})`);
      check(child, children[index]);
    });
  }
  check(shape.root, "live");

  const same = numbers.map((value, at) => `Object.is(${value}, numbers[n + ${at}])`);
  const writes = numbers.map(
    (value, at) => `old[used + ${at}] = numbers[n + ${at}]; numbers[n + ${at}] = ${value};`,
  );
  return `scan(archetype, from, to, journal) {
    journal.reserve((to - from) * ${shape.numbers});
    const { entities, handles, numbers, leaves, owned, stale } = archetype;
    const { numeric, numbers: old } = journal;
    let count = journal.numericCount, used = journal.numberCount, i = 0;
    try {
      for (let row = from; row < to; row++) {
        const live = entities[row];
        const n = row * ${shape.numbers}, l = row * ${shape.leaves}, o = row * ${shape.owned};
        fits: {
          ${checks.join("\n")}
          if (${same.join(" && ") || "true"}) continue;
          ${writes.join("\n")}
          used += ${shape.numbers};
          numeric[count++] = handles[row];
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
