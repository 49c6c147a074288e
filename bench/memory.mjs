// Whether memory returns to its level after many fits.
import { BMS } from "../dist/node/index.js";
import { portfolioRows, settingsFor } from "./portfolios.mjs";

const MODELS = ["poisson", "nb2", "mvnb", "hf-nbbeta", "score-nb1; levels=11; jump=6; entry=1"];

async function megabytesInUse() {
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return ((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1);
}

function fitMany(count, firstSeed) {
  for (let index = 0; index < count; index++) {
    BMS.FIT(
      [...portfolioRows("canada", 10_000, firstSeed + index)],
      `${settingsFor("canada")}; model=${MODELS[index % MODELS.length]}`,
    );
  }
}

export async function run() {
  fitMany(15, 1_000);
  const before = await megabytesInUse();
  fitMany(100, 1);
  console.log(
    `In use before 100 fits, each to 30,000 other rows: ${before} MB. After them: ${await megabytesInUse()} MB.`,
  );
}
