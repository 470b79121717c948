import { html } from "lit-html";

/** The look of both panels. It comes with them, so that adding one is a single call. */
export const styles = html`<style>
  .esc-tool {
    box-sizing: border-box;
    padding: 6px 12px;
    font:
      13px/1.4 system-ui,
      sans-serif;
    color: #e8ecf4;
    background: #161a26;
    color-scheme: dark;
    accent-color: #ffc857;
    font-variant-numeric: tabular-nums;
  }
  .esc-tool :is(button, input:not([type="range"])) {
    padding: 4px 9px;
    border: 1px solid #3a425c;
    border-radius: 5px;
    font: inherit;
    color: inherit;
    background: #202637;
  }
  .esc-tool button:disabled {
    opacity: 0.5;
  }
  .esc-tool button[aria-pressed="true"] {
    border-color: #ffc857;
    color: #ffc857;
  }
  .esc-tool [role="status"] {
    flex-basis: 100%;
    margin: 0;
    color: #ffc857;
  }
  .esc-tool [role="status"]:empty {
    display: none;
  }
  .esc-time-bar {
    position: relative;
    z-index: 1;
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    align-items: center;
    border-top: 1px solid #2c3348;
  }
  .esc-time-bar input[type="range"] {
    flex: 1 1 7em;
    min-width: 0;
  }
  .esc-time-bar > span {
    min-width: 4em;
  }
  .esc-inspector {
    position: fixed;
    z-index: 2;
    inset: 0 0 auto auto;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    width: min(23rem, 100vw);
    max-height: calc(100dvh - 6.5rem);
    padding: 12px;
    overflow: auto;
    border: 1px solid #2c3348;
  }
  .esc-inspector header {
    display: flex;
    gap: 6px;
  }
  .esc-inspector :is(h2, h3) {
    flex: 1;
    margin: 4px 0 0;
    font-size: 1em;
  }
  .esc-inspector label {
    display: grid;
    grid-template-columns: 2fr 3fr;
    gap: 6px;
    align-items: center;
    overflow-wrap: anywhere;
  }
  .esc-inspector input {
    min-width: 0;
  }
  .esc-inspector .esc-list button {
    width: 100%;
    height: 100%;
    border-color: transparent;
    text-align: left;
    white-space: nowrap;
    overflow: hidden;
    background: none;
  }
  .esc-inspector table {
    width: 100%;
    text-align: left;
  }
  .esc-inspector th button {
    padding: 0;
    border: 0;
    font-weight: bold;
    background: none;
  }
  .esc-inspector ol {
    margin: 0;
    padding: 0;
    list-style: none;
    font-family: monospace;
    overflow-wrap: anywhere;
  }
</style>`;
