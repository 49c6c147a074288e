import { Options24Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { Steps } from "../../components/steps.js";
import { ResultWriter } from "../../results/result-writer.js";
import type { Task } from "../task.js";
import { useScaleChoices } from "./choices.js";
import { JudgeStep } from "./judge-step.js";
import { RiskStep } from "./risk-step.js";
import { RulesStep } from "./rules-step.js";
import { SeverityStep } from "./severity-step.js";
import { buildScaleSheet } from "./sheet.js";
import { useDesign } from "./use-design.js";
import { useRisk } from "./use-risk.js";
import { useRules } from "./use-rules.js";

function DesignScale(): ReactElement {
  const [choices] = useScaleChoices();
  const rules = useRules();
  const risk = useRisk();
  const state = useDesign({ rules: rules.job.value, entry: rules.entry, risk: risk.table });
  const origins = rules.origin && risk.origin && { rules: rules.origin, risk: risk.origin };
  const isJudged = state.judgement.value && [state.today, state.retentions].every((job) => job.status !== "running");
  return (
    <Steps
      steps={[
        {
          name: "Rules",
          title: "Choose the rules",
          intro: "How policyholders move between the levels. The premiums are designed later.",
          blocker: !rules.origin && "Choose a scale.",
          content: <RulesStep state={rules} />,
        },
        {
          name: "Risk",
          title: "Measure the risk",
          intro: "The more that policyholders differ, the steeper a fair scale is.",
          blocker: risk.missing,
          content: <RiskStep state={risk} />,
        },
        {
          name: "Severity",
          title: "Set the severity",
          blocker: !state.design.latest && (state.design.error ? "Change a choice." : "Waiting for the design."),
          content: <SeverityStep state={state} />,
        },
        {
          name: "Judge",
          title: "Judge the scale",
          blocker: !isJudged && "Waiting for the measures.",
          content: <JudgeStep state={state} />,
        },
        {
          name: "Write",
          title: "Write the scale",
          intro:
            "A new sheet gets the settings, the relativities, the measures and charts. Its severity stays a cell that you can change.",
          content: origins && (
            <ResultWriter
              name="Scale"
              description={`Rules from ${origins.rules.label}; risk from ${origins.risk.label}.`}
              sources={[...origins.rules.sources, ...origins.risk.sources]}
              build={(sheet) => buildScaleSheet(sheet, state, choices, origins)}
            />
          ),
        },
      ]}
    />
  );
}

export const scaleTask: Task = {
  id: "scale",
  title: "Design a scale",
  summary: "What should each bonus-malus level pay?",
  Icon: Options24Regular,
  Component: DesignScale,
  version: 1,
};
