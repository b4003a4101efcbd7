import { guard } from './notices';

type Options = Partial<Pick<HTMLInputElement, 'accept' | 'multiple' | 'webkitdirectory'>>;

/** Shows the browser's file chooser. Call it before any `await`, or Safari may no longer count it as the user's act. */
export function askForFiles(options: Options, take: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true }, options);
  // Safari may discard an input that is not on the page while its chooser is open, and then reports no choice.
  document.body.append(input);
  input.addEventListener('cancel', () => input.remove());
  input.addEventListener('change', () => {
    input.remove();
    guard(() => take([...input.files!]));
  });
  input.click();
}
