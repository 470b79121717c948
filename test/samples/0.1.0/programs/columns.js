import { addRow, createColumns, growColumns, removeRow } from "escapement";

export const game = {
  types: {
    fountain: {
      update({ rows }, dt, api) {
        addRow(rows, { speed: 100 * api.random(), life: 5 + (api.tick % 23) });
        for (let row = rows.count - 1; row >= 0; row--) {
          rows.x[row] += rows.speed[row] * dt;
          rows.life[row]--;
          if (rows.life[row] === 0) removeRow(rows, row);
        }
      },
      grow: ({ rows }, capacity) => growColumns(rows, capacity),
    },
  },
  entities: {
    small: {
      type: "fountain",
      rows: createColumns({ x: Float32Array, speed: Float64Array, life: Uint8Array }, 2),
    },
    usual: {
      type: "fountain",
      rows: createColumns({ x: Float64Array, speed: Int16Array, life: Int32Array }),
    },
  },
};

export function input(store) {
  if (store.tick === 150) store.notify("#small:grow", 50);
}
