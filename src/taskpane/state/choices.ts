import { useTaskState } from "./navigation.js";
import { choicesOver } from "./saved.js";

export type Choose<Choices> = (changes: Partial<Choices>) => void;

/** The task's choices, kept in the workbook, and a way to change some. They must be JSON, and small. */
export function useChoices<Choices extends object>(defaults: Choices): [Choices, Choose<Choices>] {
  const [{ choices }, store] = useTaskState();
  return [
    choicesOver(defaults, choices),
    (changes) => store.update((state) => ({ ...state, choices: { ...state.choices, ...changes } })),
  ];
}
