import { notify, report } from '../state/notices';

/** For the button of a code block in the preview. */
export async function copyCode(button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(button.previousElementSibling?.textContent ?? '');
    notify({ message: 'Code copied.' });
  } catch (error) {
    report('The code was not copied')(error);
  }
}
