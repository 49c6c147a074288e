import { createRoot } from "react-dom/client";
import { App } from "./app.js";
import { watchSheets } from "./excel/changes.js";
import "./pane.css";

/** Shows the pane. Office must be ready. */
export function mountPane(element: HTMLElement): void {
  createRoot(element).render(<App />);
  // Without Excel's events the pane still works: sources are then read again on request only.
  watchSheets().catch(console.warn);
}
