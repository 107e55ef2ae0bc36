// An emulated module's inputs: keys that send their code, or switches that pull the port's lines low.
import type { RunningView } from '../../node-red/admin/sidebar-view';
import { setText } from '../dialogs/kit';
import { t } from './i18n';

const LINES = [0, 1, 2, 3, 4, 5, 6, 7];
const ALL_HIGH = 0xff;

export class Keys {
  readonly element = $('<div class="vfd-keys" role="group">');
  private readonly label = $('<span>').appendTo(this.element);
  private readonly buttons = LINES.map((line) =>
    $('<button type="button" class="red-ui-button red-ui-button-small">')
      .on('click', () => this.press(line))
      .appendTo(this.element),
  );
  private readonly other = $('<input type="number" min="0" max="255">').appendTo(this.element);
  private mode: RunningView['keypad'];
  private levels = ALL_HIGH;

  constructor(private readonly send: (code: number) => void) {
    const hint = t('keys.other');
    this.other.attr({ placeholder: '0–255', title: hint, 'aria-label': hint }).on('keydown', (event) => {
      const input = this.other[0] as HTMLInputElement;
      if (event.key === 'Enter' && input.value !== '' && input.reportValidity()) send(input.valueAsNumber);
    });
  }

  show(mode: RunningView['keypad'], connected: boolean): void {
    this.element.prop('hidden', !mode).children().prop('disabled', !connected);
    if (!mode || mode === this.mode) return;
    this.mode = mode;
    setText(this.label, t(`keys.${mode}`));
    this.element.attr('aria-label', this.label.text());
    this.other.prop('hidden', mode === 'port');
    this.label.attr('title', t(`keys.${mode}Hint`));
    this.showButtons();
  }

  private showButtons(): void {
    const isPort = this.mode === 'port';
    this.buttons.forEach((button, line) => {
      const isLow = !(this.levels & (1 << line));
      button.text(isPort ? `P${line}` : line + 1).attr('aria-pressed', isPort ? `${isLow}` : null);
    });
  }

  private press(line: number): void {
    if (this.mode === 'key') return this.send(line + 1);
    this.levels ^= 1 << line;
    this.showButtons();
    this.send(this.levels);
  }
}
