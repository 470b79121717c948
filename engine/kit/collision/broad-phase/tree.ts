import type { List } from "../../../data/list.ts";
import type { Box } from "../shapes/shape.ts";

export const NO_NODE = -1;

/** A line from (x, y) to (x + dx, y + dy). */
export interface Segment {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** A balanced tree of bounding boxes. Its form depends on its history, and what it finds does not. */
export class BoxTree<T> {
  /** Left, top, right and bottom for each node. */
  #boxes = new Float64Array(0);
  #parents = new Int32Array(0);
  /** Two for each node. A leaf has none. */
  #children = new Int32Array(0);
  #heights = new Int32Array(0);
  readonly #items: (T | undefined)[] = [];
  readonly #free: number[] = [];
  /** Rotations keep the height within twice the logarithm of the size, or so. */
  readonly #stack = new Int32Array(256);
  #root = NO_NODE;

  get isEmpty(): boolean {
    return this.#root === NO_NODE;
  }

  /** Returns its leaf, by which it is removed. */
  insert(item: T, { left, top, right, bottom }: Box): number {
    const leaf = this.#newNode(item);
    const boxes = this.#boxes;
    boxes[4 * leaf] = left;
    boxes[4 * leaf + 1] = top;
    boxes[4 * leaf + 2] = right;
    boxes[4 * leaf + 3] = bottom;
    if (this.#root === NO_NODE) {
      this.#root = leaf;
      return leaf;
    }
    const sibling = this.#siblingFor(leaf);
    const parent = this.#newNode(undefined);
    this.#replace(sibling, parent);
    this.#adopt(parent, sibling, leaf);
    this.#refit(parent);
    return leaf;
  }

  remove(leaf: number): void {
    const parent = this.#parents[leaf];
    this.#items[leaf] = undefined;
    this.#free.push(leaf);
    if (parent === NO_NODE) {
      this.#root = NO_NODE;
      return;
    }
    const first = this.#children[2 * parent];
    const sibling = first === leaf ? this.#children[2 * parent + 1] : first;
    this.#replace(parent, sibling);
    this.#free.push(parent);
    this.#refit(this.#parents[sibling]);
  }

  /** Adds the items whose box overlaps or touches this one. With a segment, only those that it may cross. */
  collect(box: Box, into: List<T>, segment?: Segment): void {
    const { left, top, right, bottom } = box;
    const boxes = this.#boxes;
    const children = this.#children;
    const stack = this.#stack;
    let count = 0;
    if (this.#root !== NO_NODE) stack[count++] = this.#root;
    while (count > 0) {
      const node = stack[--count];
      const at = 4 * node;
      if (boxes[at] > right || boxes[at + 2] < left) continue;
      if (boxes[at + 1] > bottom || boxes[at + 3] < top) continue;
      if (segment && this.#isBeside(at, segment)) continue;
      if (children[2 * node] === NO_NODE) {
        into.push(this.#items[node]!);
      } else {
        stack[count++] = children[2 * node + 1];
        stack[count++] = children[2 * node];
      }
    }
  }

  /** Whether the whole box is on one side of the segment's line. */
  #isBeside(at: number, { x, y, dx, dy }: Segment): boolean {
    const boxes = this.#boxes;
    const width = boxes[at + 2] - boxes[at];
    const height = boxes[at + 3] - boxes[at + 1];
    const across = (2 * (boxes[at] - x) + width) * dy - (2 * (boxes[at + 1] - y) + height) * dx;
    return Math.abs(across) > width * Math.abs(dy) + height * Math.abs(dx);
  }

  /** Goes down toward the leaf beside which the new one adds least to the perimeters. */
  #siblingFor(leaf: number): number {
    const children = this.#children;
    let node = this.#root;
    while (children[2 * node] !== NO_NODE) {
      const first = children[2 * node];
      const second = children[2 * node + 1];
      const lead = this.#growth(first, leaf) - this.#growth(second, leaf);
      node = (lead || this.#heights[first] - this.#heights[second]) <= 0 ? first : second;
    }
    return node;
  }

  #growth(node: number, leaf: number): number {
    const own = this.#children[2 * node] === NO_NODE ? 0 : this.#perimeter(node, node);
    return this.#perimeter(node, leaf) - own;
  }

  /** Half that of the box around two nodes. */
  #perimeter(first: number, second: number): number {
    const boxes = this.#boxes;
    const a = 4 * first;
    const b = 4 * second;
    const width = Math.max(boxes[a + 2], boxes[b + 2]) - Math.min(boxes[a], boxes[b]);
    return width + Math.max(boxes[a + 3], boxes[b + 3]) - Math.min(boxes[a + 1], boxes[b + 1]);
  }

  /** Balances the nodes from here to the root, and mends their boxes. */
  #refit(from: number): void {
    const children = this.#children;
    for (let node = from; node !== NO_NODE; node = this.#parents[node]) {
      const first = children[2 * node];
      const second = children[2 * node + 1];
      const lean = this.#heights[first] - this.#heights[second];
      if (lean > 1) this.#rotate(node, first, second);
      else if (lean < -1) this.#rotate(node, second, first);
      else this.#adopt(node, first, second);
    }
  }

  /** The short child changes places with the taller grandchild, or of equals with the one further from it. */
  #rotate(node: number, tall: number, short: number): void {
    const first = this.#children[2 * tall];
    const second = this.#children[2 * tall + 1];
    const lead =
      this.#heights[first] - this.#heights[second] ||
      this.#perimeter(first, short) - this.#perimeter(second, short);
    this.#adopt(tall, lead > 0 ? second : first, short);
    this.#adopt(node, tall, lead > 0 ? first : second);
  }

  #adopt(node: number, first: number, second: number): void {
    const boxes = this.#boxes;
    this.#children[2 * node] = first;
    this.#children[2 * node + 1] = second;
    this.#parents[first] = this.#parents[second] = node;
    this.#heights[node] = 1 + Math.max(this.#heights[first], this.#heights[second]);
    for (let side = 0; side < 2; side++) {
      boxes[4 * node + side] = Math.min(boxes[4 * first + side], boxes[4 * second + side]);
      boxes[4 * node + side + 2] = Math.max(
        boxes[4 * first + side + 2],
        boxes[4 * second + side + 2],
      );
    }
  }

  /** Hangs `next` where `node` hangs. */
  #replace(node: number, next: number): void {
    const parent = this.#parents[node];
    this.#parents[next] = parent;
    if (parent === NO_NODE) this.#root = next;
    else this.#children[2 * parent + Number(this.#children[2 * parent] !== node)] = next;
  }

  #newNode(item: T | undefined): number {
    const node = this.#free.pop() ?? this.#items.length;
    if (node >= this.#parents.length) this.#grow(2 * node + 16);
    this.#items[node] = item;
    this.#parents[node] = this.#children[2 * node] = NO_NODE;
    this.#heights[node] = 0;
    return node;
  }

  #grow(nodes: number): void {
    this.#boxes = filled(new Float64Array(4 * nodes), this.#boxes);
    this.#parents = filled(new Int32Array(nodes), this.#parents);
    this.#children = filled(new Int32Array(2 * nodes), this.#children);
    this.#heights = filled(new Int32Array(nodes), this.#heights);
  }
}

function filled<A extends Float64Array | Int32Array>(larger: A, contents: A): A {
  larger.set(contents);
  return larger;
}
