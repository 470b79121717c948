import { Damage } from "../../data/text/damage.ts";
import { readFile, writeFile } from "../../history/file.ts";
import { count, decodeMoment, encodeMoment, type Moment } from "../../history/moment.ts";
import { migrate, type SaveOptions } from "../../history/save.ts";

/** All that a room needs to go on after its server has died. */
export interface KeptRoom {
  moment: Moment;
  step: number;
  /** The last event that was applied for each client, so that none is applied twice. */
  applied: [session: string, number: number][];
  /** Those who were in it. They leave when it opens again. */
  players: string[];
  /** It counts again only while their seats are held. */
  locked?: boolean;
}

export function writeKeptRoom({ moment, ...rest }: KeptRoom, version = 1): string {
  return writeFile("room", (encoder) => ({ version, ...rest, ...encodeMoment(moment, encoder) }));
}

export function readKeptRoom(text: string, options: SaveOptions): KeptRoom {
  return readFile("room", text, (body) => {
    const { applied, players } = body as Partial<KeptRoom>;
    const isPair = (pair: unknown): boolean =>
      Array.isArray(pair) && typeof pair[0] === "string" && Number.isInteger(pair[1]);
    if (!Array.isArray(applied) || !applied.every(isPair) || !Array.isArray(players)) {
      throw new Damage("its lists of clients are not valid");
    }
    const moment = migrate(decodeMoment(body), body.version, options);
    return {
      moment,
      step: count("step", body.step, Number.MAX_SAFE_INTEGER),
      applied,
      players: players.map(String),
      locked: body.locked === true,
    };
  });
}
