import { configureStore, createSlice, type PayloadAction } from "@reduxjs/toolkit";
import { createStore } from "escapement";
import { createReactStore } from "escapement/react";
import { memo, useLayoutEffect, useRef, type ReactElement } from "react";
import { Provider, useSelector } from "react-redux";

interface Todo {
  title: string;
  done: boolean;
}

export interface Counts {
  renders: number;
  selections: number;
}

/** One way to write the list. */
export interface Contender {
  list: ReactElement;
  toggle(index: number): void;
}

type Make = (todos: Todo[], counts: Counts, onToggle: (index: number) => void) => Contender;

/** Counts its renders, and flashes for each after the first. */
function Row({
  todo,
  counts,
  onChange,
}: {
  todo: Todo;
  counts: Counts;
  onChange: () => void;
}): ReactElement {
  const element = useRef<HTMLLIElement>(null);
  const hasShown = useRef(false);
  useLayoutEffect(() => {
    counts.renders++;
    // Thousands of animations at once would stall the page, and only a few rows are in view.
    if (hasShown.current && counts.renders <= 100) {
      element.current!.animate({ backgroundColor: ["#8a6410", "transparent"] }, 700);
    }
    hasShown.current = true;
  });
  return (
    <li ref={element}>
      <label>
        <input type="checkbox" checked={todo.done} onChange={onChange} /> {todo.title}
      </label>
    </li>
  );
}

const ours: Make = (todos, counts, onToggle) => {
  const store = createStore<{ entities: { todo: Todo }; events: { toggle: void } }>({
    types: {
      todo: {
        toggle(todo) {
          todo.done = !todo.done;
        },
      },
    },
    entities: Object.fromEntries(
      todos.map((todo, index) => [`t${index}`, { type: "todo", ...todo }]),
    ),
  });
  // `useEntity` has no selector. The nearest thing is each call of the watcher behind it.
  const watch: typeof store.watch = (path, listener) =>
    store.watch(path, (change) => {
      counts.selections++;
      listener(change);
    });
  const { useEntity } = createReactStore({ ...store, watch });
  function Item({ index }: { index: number }): ReactElement {
    return <Row todo={useEntity(`t${index}`)!} counts={counts} onChange={() => onToggle(index)} />;
  }
  return {
    list: (
      <>
        {todos.map((_, index) => (
          <Item key={index} index={index} />
        ))}
      </>
    ),
    toggle: (index) => store.notify(`#t${index}:toggle`),
  };
};

function withRedux(initialState: Todo[], List: () => ReactElement): Contender {
  function toggle(todos: Todo[], { payload }: PayloadAction<number>): void {
    todos[payload].done = !todos[payload].done;
  }
  const { reducer, actions } = createSlice({ name: "todos", initialState, reducers: { toggle } });
  // Its development checks are off, as they are in production.
  const store = configureStore({
    reducer,
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
  });
  return {
    list: (
      <Provider store={store} stabilityCheck="never" identityFunctionCheck="never">
        <List />
      </Provider>
    ),
    toggle(index) {
      store.dispatch(actions.toggle(index));
    },
  };
}

const naive: Make = (todos, counts, onToggle) => {
  function selectAll(state: Todo[]): Todo[] {
    counts.selections++;
    return state;
  }
  return withRedux(todos, function List() {
    return (
      <>
        {useSelector(selectAll).map((todo, index) => (
          <Row key={index} todo={todo} counts={counts} onChange={() => onToggle(index)} />
        ))}
      </>
    );
  });
};

const memoised: Make = (todos, counts, onToggle) => {
  const selectors = todos.map((_, index) => (state: Todo[]) => {
    counts.selections++;
    return state[index];
  });
  const Item = memo(function Item({ index }: { index: number }) {
    return (
      <Row todo={useSelector(selectors[index])} counts={counts} onChange={() => onToggle(index)} />
    );
  });
  return withRedux(todos, () => (
    <>
      {todos.map((_, index) => (
        <Item key={index} index={index} />
      ))}
    </>
  ));
};

export const CONTENDERS = {
  Escapement: ours,
  "Redux Toolkit, naive": naive,
  "Redux Toolkit, memoised": memoised,
};
