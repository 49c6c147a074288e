import { launchBrowser } from "./browser.js";
import { servePlayground } from "./server.js";

/** The methods of `playground/page/driver.ts`, each called inside the page. */
function driverOf(page) {
  const call = (method, args) => page.evaluate(([name, given]) => window.playground[name](...given), [method, args]);
  return new Proxy({}, { get: (_, method) => (method === "then" ? undefined : (...args) => call(method, args)) });
}

/** Anything that must not happen in a run: a request off loopback, an uncaught error, or an error in the console. */
async function watchForFaults(context, page, origin) {
  const faults = [];
  await context.route(
    (url) => /^(http|ws)s?:$/.test(url.protocol) && url.origin !== origin,
    (route) => {
      faults.push(`A request left the playground: ${route.request().url()}`);
      return route.abort();
    },
  );
  page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
  page.on("console", (message) => {
    if (message.type() === "error") faults.push(`${message.text()} (${message.location().url})`);
  });
  return faults;
}

/**
 * Starts a server and a browser for the built playground, for tests, benchmarks and screenshots.
 * `serverOptions` are those of `servePlayground`.
 */
export async function startPlayground(serverOptions) {
  const [server, browser] = await Promise.all([servePlayground(serverOptions), launchBrowser()]);

  /**
   * Opens a fresh workbook: an empty one, unless `example` is set. `state` holds any of `HostState`, and
   * `initScript` runs first in every frame. Other options go to Playwright's context, such as `colorScheme`.
   */
  async function open({ example = false, paneWidth, state = {}, initScript, ...contextOptions } = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...contextOptions });
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    const faults = await watchForFaults(context, page, new URL(server.url).origin);
    if (initScript) await context.addInitScript(initScript);
    const query = {
      state: JSON.stringify(state),
      ...(!example && { empty: "" }),
      ...(paneWidth && { pane: paneWidth }),
    };
    await page.goto(`${server.url}?${new URLSearchParams(query)}`);
    await page.waitForFunction(() => "playground" in window).catch((error) => faults.push(error.message));
    if (!(await page.evaluate(() => Boolean(window.playground)))) {
      throw new Error(`The playground did not start.\n${faults.join("\n")}`);
    }
    const pane = await (await page.$("#pane")).contentFrame();
    return { page, pane, excel: driverOf(page), faults, close: () => context.close() };
  }

  async function stop() {
    await browser.close();
    server.close();
  }

  return { url: server.url, open, stop };
}
