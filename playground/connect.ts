// Runs in the add-in's frame before office.js, which then takes the playground for Excel.
import type { Host } from "./host/host.js";

const { excelHost } = window.parent as { excelHost?: Host };
if (excelHost) Object.assign(window, { external: excelHost.external() });
