import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { Notice } from "./layout.js";

interface RecoveryProps {
  /** Clears whatever may have caused the fault. */
  onReset: () => void;
  children: ReactNode;
}

/** Keeps a fault in one screen, such as saved choices that were damaged, from blanking the pane. */
export class Recovery extends Component<RecoveryProps, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    const reset = (): void => {
      this.props.onReset();
      this.setState({ error: undefined });
    };
    return (
      <Notice intent="error" actions={<Button onClick={reset}>Start again</Button>}>
        This screen could not be shown ({this.state.error.message}). Your cells are untouched.
      </Notice>
    );
  }
}
