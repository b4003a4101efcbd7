import { Component, type ReactNode } from 'react';
import { saveToFile } from '../services/storage/save-file';
import { useDocument } from '../state/document';
import { useView } from '../state/view';
import { messageOf } from '../ui/notices';

interface State {
  failure?: { error: unknown };
}

/** Keeps an error to the panel that it happens in. The panel tries again as soon as the model or the view changes. */
export class ErrorBoundary extends Component<{ name: string; children: ReactNode }, State> {
  override state: State = {};
  private subscriptions: (() => void)[] = [];

  static getDerivedStateFromError(error: unknown): State {
    return { failure: { error } };
  }

  override componentDidMount(): void {
    this.subscriptions = [useDocument.subscribe(this.retry), useView.subscribe(this.retry)];
  }

  override componentWillUnmount(): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  private readonly retry = (): void => {
    if (this.state.failure) this.setState({ failure: undefined });
  };

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>
          The {this.props.name} could not be shown: {messageOf(this.state.failure.error)}
        </p>
        <p>Your model is unchanged.</p>
        <div className="row">
          <button type="button" onClick={this.retry}>
            Try again
          </button>
          <button type="button" onClick={saveToFile}>
            Download the project
          </button>
        </div>
      </div>
    );
  }
}
