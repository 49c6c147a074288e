/** A value that the workbook holds for the pane. */
export function documentSetting(key: string): unknown {
  return Office.context.document.settings.get(key);
}

/** Resolves to false where the workbook does not take it, as when it is read-only. */
export function saveDocumentSetting(key: string, value: unknown): Promise<boolean> {
  const { settings } = Office.context.document;
  settings.set(key, value);
  return new Promise((resolve) => {
    settings.saveAsync(({ status }) => resolve(status === Office.AsyncResultStatus.Succeeded));
  });
}

/** Whether Office's theme is dark; undefined where the host does not say. */
export function isOfficeDark(): boolean | undefined {
  const colour = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(
    Office.context.officeTheme?.bodyBackgroundColor ?? "",
  );
  return colour ? colour.slice(1).reduce((total, part) => total + parseInt(part, 16), 0) / 3 < 128 : undefined;
}
