import { documentSetting, saveDocumentSetting } from "../excel/document.js";
import { Store } from "./store.js";

const SAVE_DELAY_MS = 300;
const stores = new Map<string, Store<object>>();

/** True once the workbook has refused to hold the choices. They still last until it closes. */
export const savingFailed = new Store(false);

const kindOf = (value: unknown): string => (Array.isArray(value) ? "array" : typeof value);

/** Saved choices over their defaults. A value of the wrong kind is passed over. */
export function choicesOver<Choices extends object>(defaults: Choices, saved: unknown): Choices {
  if (kindOf(saved) !== "object") return defaults;
  const fits = ([name, value]: [string, unknown]): boolean => {
    const usual = defaults[name as keyof Choices];
    return value !== null && (usual === undefined || kindOf(usual) === kindOf(value));
  };
  return { ...defaults, ...Object.fromEntries(Object.entries(saved ?? {}).filter(fits)) };
}

/** A store that is kept in the workbook. Each version has its own key, so releases never overwrite one another. */
export function savedStore<Choices extends object>(name: string, version: number, defaults: Choices): Store<Choices> {
  const key = `bonus-malus/${name}/${version}`;
  const known = stores.get(key);
  if (known) return known as Store<Choices>;
  const store = new Store(choicesOver(defaults, documentSetting(key)));
  let timer: ReturnType<typeof setTimeout> | undefined;
  store.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      const isSaved = await saveDocumentSetting(key, store.get());
      savingFailed.update(() => !isSaved);
    }, SAVE_DELAY_MS);
  });
  stores.set(key, store as Store<object>);
  return store;
}
