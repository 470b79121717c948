import { useMemo, useState, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { CONTENDERS, type Counts } from "./contenders.tsx";

/** The same to-do list three times. Ticking an item in one ticks it in all, and counts the work. */
function Race({ size }: { size: number }): ReactElement {
  const [results, setResults] = useState<Counts[]>([]);
  const lanes = useMemo(() => {
    const all = Object.entries(CONTENDERS).map(([name, make]) => {
      const counts = { renders: 0, selections: 0 };
      const todos = Array.from({ length: size }, (_, index) => ({
        title: `Task ${index + 1}`,
        done: false,
      }));
      return { name, counts, ...make(todos, counts, toggle) };
    });
    function toggle(index: number): void {
      for (const lane of all) {
        Object.assign(lane.counts, { renders: 0, selections: 0 });
        flushSync(() => lane.toggle(index));
      }
      setResults(all.map(({ counts }) => ({ ...counts })));
    }
    return all;
  }, [size]);

  return (
    <div className="lanes">
      {lanes.map(({ name, list }, index) => (
        <section key={name} aria-label={name}>
          <h3>{name}</h3>
          <p>
            Rows rendered: <b>{results[index]?.renders ?? "–"}</b>
            <br />
            Selector calls: <b>{results[index]?.selections ?? "–"}</b>
          </p>
          <ul>{list}</ul>
        </section>
      ))}
    </div>
  );
}

function Todos(): ReactElement {
  const [size, setSize] = useState(50);
  return (
    <>
      <p className="hint">
        Tick an item, and the rows that render flash. Memoised Redux renders one row, as we do. It
        differs in calling every row's selector to find that row.
      </p>
      <div className="row">
        {[50, 5000].map((each) => (
          <button key={each} aria-pressed={each === size} onClick={() => setSize(each)}>
            {each.toLocaleString("en")} items
          </button>
        ))}
      </div>
      <Race key={size} size={size} />
    </>
  );
}

export function showTodos(element: HTMLElement): void {
  createRoot(element).render(<Todos />);
}
