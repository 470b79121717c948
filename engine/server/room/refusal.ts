import { REFUSED_FOR_GOOD, TRY_AGAIN } from "../../multiplayer/protocol.ts";

/** Why a client cannot join, in words that it may read. The text of any other error stays on the server. */
export class Refusal extends Error {
  readonly code: number;

  constructor(reason: string, mayPass = false) {
    super(reason);
    this.code = mayPass ? TRY_AGAIN : REFUSED_FOR_GOOD;
  }
}

export function toRefusal(error: unknown): Refusal {
  return error instanceof Refusal ? error : new Refusal("the server has a fault.", true);
}
