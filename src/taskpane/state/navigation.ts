import { createContext, useContext } from "react";
import type { Task } from "../tasks/task.js";
import { savedStore } from "./saved.js";
import { Store, useStore } from "./store.js";

export interface Route {
  /** Absent on the home page. */
  taskId?: string;
  /** Choices that replace the task's saved ones as it opens. */
  choices?: object;
  /** The step to open at. It is held back by any earlier step that is not ready. */
  step?: number;
  /** Write the result as soon as it is ready. */
  refit?: boolean;
}

export const route = new Store<Route>({});

/** Opens a task. `choices` replace those of its saved choices that have the same names. */
export function openTask(taskId: string, choices?: object, step = choices ? 0 : undefined): void {
  route.update(() => ({ taskId, choices, step }));
}

export function goHome(): void {
  route.update(() => ({}));
}

/** What the workbook keeps for a task. */
export interface TaskState {
  step: number;
  choices: Readonly<Record<string, unknown>>;
}

export function taskStore({ id, version }: Task): Store<TaskState> {
  return savedStore<TaskState>(`task/${id}`, version, { step: 0, choices: {} });
}

export const TaskContext = createContext<Task | undefined>(undefined);

export function useTask(): Task {
  const task = useContext(TaskContext);
  if (!task) throw new Error("This component must stand inside a task.");
  return task;
}

export function useTaskState(): [TaskState, Store<TaskState>] {
  const store = taskStore(useTask());
  return [useStore(store), store];
}
