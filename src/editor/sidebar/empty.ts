import { say } from './words';

/** What the tab shows before any display is deployed. */
export function emptyState(): JQuery {
  const steps = ['drag', 'display', 'deploy'].map((step) => $('<li>').text(say(`empty.${step}`)));
  const examples = $('<button type="button" class="red-ui-button">')
    .text(say('empty.examples'))
    .on('click', () => RED.actions.invoke('core:show-examples-import-dialog'));
  return $('<div class="vfd-sidebar-empty">').append(
    $('<div class="vfd-bezel vfd-sidebar-welcome">').text(say('empty.title')),
    $('<p>').text(say('empty.lead')),
    $('<ol>').append(steps),
    examples,
  );
}
