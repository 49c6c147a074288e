const LAST_MINOR_VERSION_TRIED = 40;

function newestVersion(requirementSet: string): string {
  const versions = Array.from({ length: LAST_MINOR_VERSION_TRIED }, (_, index) => `1.${index + 1}`);
  return versions.findLast((version) => Office.context.requirements.isSetSupported(requirementSet, version)) ?? "none";
}

/** Which Excel this is, by label. It holds nothing about the user or the workbook. */
export function hostDetails(): [label: string, value: string][] {
  const { platform, version } = Office.context.diagnostics;
  return [
    ["Excel", `${version} on ${platform}, ${Office.context.displayLanguage}`],
    ...["ExcelApi", "CustomFunctionsRuntime", "SharedRuntime"].map((name): [string, string] => [
      name,
      newestVersion(name),
    ]),
    ["Web view", navigator.userAgent],
  ];
}
