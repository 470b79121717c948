// Stands in for Rapier in the frame's script, and loads the real one only when an example asks for it.
const url = new URL("rapier.js", document.querySelector<HTMLScriptElement>("script[src]")!.src)
  .href;
let loading: Promise<unknown> | undefined;

/** A module with a `then` is awaited by `import()`, which gives what this resolves to. */
// oxlint-disable-next-line unicorn/no-thenable
export function then(resolve: (rapier: unknown) => void, reject: (error: unknown) => void): void {
  loading ??= new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src: url, onload, onerror }),
    );
  });
  loading.then(() => resolve((window as { RAPIER?: unknown }).RAPIER), reject);
}
