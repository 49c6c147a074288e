import type { FluentIcon } from "@fluentui/react-icons";
import type { ComponentType } from "react";

export interface Task {
  /** Permanent: saved choices and written results name it. */
  id: string;
  title: string;
  /** The user's question, in one line. */
  summary: string;
  Icon: FluentIcon;
  Component: ComponentType;
  /** Raise it when saved choices of the earlier version would no longer be understood. */
  version: number;
}
