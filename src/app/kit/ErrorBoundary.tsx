import { Component, type ReactNode } from 'react';
import { saveToFile } from '../services/storage/save-file';
import { useDocument } from '../state/document';
import { useView } from '../state/view';
import { Button } from '../ui/Button';
import { messageOf } from '../ui/notices';

interface State {
  caught?: { error: unknown };
}

/** Confines a rendering error to one panel, which tries again as soon as the model or the view changes. */
export class ErrorBoundary extends Component<{ name: string; children: ReactNode }, State> {
  override state: State = {};
  private subscriptions: (() => void)[] = [];

  static getDerivedStateFromError(error: unknown): State {
    return { caught: { error } };
  }

  override componentDidMount(): void {
    this.subscriptions = [useDocument.subscribe(this.retry), useView.subscribe(this.retry)];
  }

  override componentWillUnmount(): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  private readonly retry = (): void => {
    if (this.state.caught) this.setState({ caught: undefined });
  };

  override render(): ReactNode {
    if (!this.state.caught) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>
          The {this.props.name} could not be shown: {messageOf(this.state.caught.error)}
        </p>
        <p>Your model is unchanged.</p>
        <div className="row">
          <Button label="Try again" onClick={this.retry} />
          <Button label="Download the project" onClick={saveToFile} />
        </div>
      </div>
    );
  }
}
