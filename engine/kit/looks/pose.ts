/** The fields of an entity that the renderer reads. They are here so that rules need no other entry. */
export interface Pose {
  x?: number;
  y?: number;
  rotation?: number;
  /** When this changes the entity jumps to its place, and does not slide there. */
  teleports?: number;
  scale?: number;
  scaleX?: number;
  scaleY?: number;
  alpha?: number;
  tint?: number | string;
  visible?: boolean;
  z?: number;
}
