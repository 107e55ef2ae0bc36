// The link's load, which unfolds into the last commands and the emulator's faults.
import type { RunningView } from '../../node-red/admin/sidebar-view';
import { setText } from '../dialogs/kit';
import { t } from './i18n';

export class Activity {
  readonly element = $('<details class="vfd-activity">');
  private readonly bar = $('<span>');
  private readonly load = $('<span class="vfd-activity-load">');
  private readonly faultCount = $('<span class="vfd-activity-fault-count">');
  private readonly faults = $('<ul class="vfd-activity-faults">');
  private readonly commands = $('<table>');
  private shownDetails = '';

  constructor() {
    const meter = $('<span class="vfd-activity-meter">').append(this.bar);
    const line = $('<span>').append($('<span>').text(t('activity.title')), this.faultCount, meter, this.load);
    this.element.append(
      $('<summary>').attr('title', t('activity.hint')).append(line),
      $('<div class="vfd-activity-log" tabindex="0">').append(this.faults, this.commands),
    );
  }

  get isOpen(): boolean {
    return this.element.prop('open') as boolean;
  }

  show({ load, bytesPerSecond, faultCount, details }: RunningView): void {
    const percent = Math.ceil(load * 100);
    this.bar.css('width', `${percent}%`);
    setText(this.load, t('activity.load', { percent, bytes: bytesPerSecond }));
    setText(this.faultCount, faultCount > 0 ? t('activity.faults', { number: faultCount }) : '');
    if (!details || JSON.stringify(details) === this.shownDetails) return;
    this.shownDetails = JSON.stringify(details);
    this.faults.empty().append(details.faults.map((fault) => $('<li>').text(fault)));
    const rows = details.commands.map(({ time, label, bytes }) => [
      new Date(time).toTimeString().slice(0, 8),
      label,
      t('activity.bytes', { bytes }),
    ]);
    this.commands
      .empty()
      .append(rows.map((row) => $('<tr>').append(row.map((text) => $('<td>').text(text)))));
  }
}
