import { ageTask } from "./age/index.js";
import { installationTool } from "../installation/index.js";
import { referenceTool } from "../reference/index.js";
import { claimScoreTask } from "./claim-score/index.js";
import { costTask } from "./cost/index.js";
import { frequencyTask } from "./frequency/index.js";
import { pricingTask } from "./pricing/index.js";
import { scaleTask } from "./scale/index.js";
import type { Task } from "./task.js";

/** The guided tasks, in the order of the home page. */
export const TASKS: readonly Task[] = [frequencyTask, claimScoreTask, scaleTask, ageTask, costTask, pricingTask];

/** Pages of help, listed beneath them. */
export const TOOLS: readonly Task[] = [referenceTool, installationTool];
