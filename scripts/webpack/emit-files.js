import webpack from "webpack";

/** A plugin that adds or replaces files of the output. `makeFiles(compilation)` gives their contents by name. */
export function emitFiles(makeFiles) {
  const name = "EmitFiles";
  const emit = async (compilation) => {
    for (const [file, content] of Object.entries(await makeFiles(compilation))) {
      if (compilation.getAsset(file)) compilation.deleteAsset(file);
      compilation.emitAsset(file, new webpack.sources.RawSource(content));
    }
  };
  return {
    apply: (compiler) =>
      compiler.hooks.thisCompilation.tap(name, (compilation) => {
        const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;
        compilation.hooks.processAssets.tapPromise({ name, stage }, () => emit(compilation));
      }),
  };
}
