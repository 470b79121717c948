/** The names of a standard gamepad's buttons and axes, in the order of the specification. */
export const PAD_BUTTONS =
  "A B X Y LB RB LT RT Back Start LeftStick RightStick Up Down Left Right Home"
    .split(" ")
    .map((name) => `Gamepad${name}`);
export const PAD_AXES = ["LeftStickX", "LeftStickY", "RightStickX", "RightStickY"];

/** In the order of the bits of `PointerEvent.buttons`. */
export const MOUSE_BUTTONS = ["MouseLeft", "MouseRight", "MouseMiddle"];
export const POSITIONS = ["PointerX", "PointerY", "ScreenX", "ScreenY"];

const POINTER = /^(Pointer|Wheel|Touch(Left|Right)[XY]?)$/;
const KEY_CODE =
  /^(Key[A-Z]|Digit\d|F\d\d?|Numpad\w+|Intl\w+|Arrow(Up|Down|Left|Right)|(Shift|Control|Alt|Meta|Bracket)(Left|Right)|Page(Up|Down)|Space|Enter|Escape|Tab|Backspace|Delete|Insert|Home|End|Minus|Equal|Comma|Period|Slash|Backslash|Backquote|Quote|Semicolon|CapsLock|Pause)$/;

export function isSource(name: string): boolean {
  const lists = [PAD_BUTTONS, PAD_AXES, MOUSE_BUTTONS, POSITIONS];
  return KEY_CODE.test(name) || POINTER.test(name) || lists.some((list) => list.includes(name));
}

/** The present value of each source on the devices. One that is absent is at rest. */
export type Levels = Map<string, number>;

/** Rounds an analogue value, so that a trembling thumb does not send an event every tick. */
export function quantise(value: number): number {
  return Math.round(Math.max(-1, Math.min(1, value)) * 64) / 64 + 0;
}
