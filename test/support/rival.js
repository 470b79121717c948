import { Glides } from "../../engine/browser/renderer/glides.ts";
import { feedOf, readerOf } from "../../engine/store/index.ts";

/** Follows one entity as the renderer does. Returns the function that gives where it is drawn. */
export function drawnPlace(store, id, smoothing) {
  const glides = smoothing > 0 ? new Glides(readerOf(store), smoothing) : undefined;
  let shown;
  function follow() {
    const entity = store.getEntity(id);
    shown = entity && { y: 0, rotation: 0, ...(glides?.apply(id, entity) ?? entity) };
  }
  feedOf(store).observe({
    jump() {
      glides?.noteJump(shown ? [[id, shown]] : []);
      follow();
    },
    commit({ dt }) {
      glides?.noteCommit(dt);
      follow();
    },
  });
  return () => shown;
}
