/** Where `manifest.xml` points, and where `npm start` serves the add-in to desktop Excel. */
export const DEVELOPMENT_URL = "https://localhost:3000/";

export const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";

/**
 * The page may reach its own folder and office.js's, and nothing else. On the web, office.js opens a frame there to
 * verify its host. Fluent UI and office.js both write inline styles.
 */
export const SECURITY_POLICY = [
  "default-src 'none'",
  `script-src 'self' ${new URL(OFFICE_JS).origin}`,
  `frame-src ${new URL(OFFICE_JS).origin}`,
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The folder's address as given to the build, checked, and ending in a slash. */
export function deploymentUrl(given = DEVELOPMENT_URL) {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username) {
    throw new Error(
      `url: "${given}" cannot hold an add-in. Give the folder's https address, such as https://example.org/bonus-malus/.`,
    );
  }
  return `${url.origin}${url.pathname.replace(/\/?$/, "/")}`;
}
