import { teamsHighContrastTheme, type Theme, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";
import { isOfficeDark } from "./excel/document.js";

export type ThemeName = "light" | "dark" | "high contrast";

export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  light: webLightTheme,
  dark: webDarkTheme,
  "high contrast": teamsHighContrastTheme,
};

const QUERIES = { dark: "(prefers-color-scheme: dark)", forced: "(forced-colors: active)" };

/** Office's theme where it tells us one, and otherwise the system's. Forced colours overrule both. */
function currentTheme(): ThemeName {
  const isSystemDark = matchMedia(QUERIES.dark).matches;
  if (matchMedia(QUERIES.forced).matches) return isSystemDark ? "high contrast" : "light";
  return (isOfficeDark() ?? isSystemDark) ? "dark" : "light";
}

/** Excel raises no event when its theme changes, so look again whenever the pane gains focus. */
function subscribe(onChange: () => void): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  for (const query of Object.values(QUERIES)) matchMedia(query).addEventListener("change", onChange, { signal });
  window.addEventListener("focus", onChange, { signal });
  return () => controller.abort();
}

export function useThemeName(): ThemeName {
  return useSyncExternalStore(subscribe, currentTheme);
}
