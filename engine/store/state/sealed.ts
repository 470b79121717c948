import { sameItems } from "../../data/equal.ts";
import type { ReadyMade } from "../contract.ts";
import { SEALING, type Sealing } from "./table.ts";

const READ_ONLY = { writable: false };

/** How V8, JavaScriptCore and SpiderMonkey refuse. Only JavaScriptCore leaves out the field. */
const GAIN = /not extensible/;
const LOSS = /(cannot|unable to) delete property|non-configurable/i;
const FIELD = /property ['"]?(?!on object|that is)(.+?)(['"]|, object is)/;

const sealing: Sealing = {
  seal(live) {
    if (!Object.isExtensible(live)) return;
    Object.defineProperty(live, "id", READ_ONLY);
    Object.defineProperty(live, "type", READ_ONLY);
    Object.seal(live);
  },

  check(id, now, fields) {
    if (sameItems(now, fields)) return;
    const gained = now.find((field) => !fields.includes(field));
    const lost = fields.find((field) => !now.includes(field));
    const moved = fields.find((field, index) => now[index] !== field);
    const advice = adviceFor(gained !== undefined, gained ?? lost ?? moved);
    throw new TypeError(`Entity "${id}" is sealed. ${advice}`);
  },

  explain(message) {
    if (GAIN.test(message) || LOSS.test(message)) {
      const advice = adviceFor(GAIN.test(message), FIELD.exec(message)?.[1]);
      return ` The entity may be sealed. ${advice} Or else it is a snapshot.`;
    }
    const isIdentity = /['"](id|type)['"]/.test(message);
    return isIdentity ? ' An id is fixed, and a type changes by a "morph" event.' : "";
  },
};

/**
 * A behaviour that fixes the fields of a type's entities once they are created. Their commit then need
 * not list their keys, which is most of its work.
 */
export const sealed: ReadyMade = /* @__PURE__ */ mark();

function mark(): ReadyMade {
  return Object.freeze({ [SEALING]: sealing }) as ReadyMade;
}

function adviceFor(isGain: boolean, field: string | undefined): string {
  const name = field === undefined ? "a field" : `the field "${field}"`;
  return isGain
    ? `It cannot gain ${name}. Declare that where the entity is made, as in ${field ?? "name"}: undefined.`
    : `It cannot lose ${name}. Set that to undefined.`;
}
