// The dialog of vfd-panel.
import { BOX_NAMES } from '../box-editing';
import { bindText, defineDialog, FACTS, iconControl, textOf, type Control } from '../dialogs/kit';
import { addFontFileRow } from '../dialogs/parts/font-row';
import { localeControl, timeZoneControl } from '../dialogs/parts/locale-controls';
import { addRows } from '../dialogs/parts/rows';
import { convertControl } from './convert-control';
import { Designer } from './designer';
import { readList } from './lists';
import { PANEL_RULES } from './rules';

const jsonControl: Control = (form, name) => bindText(form, name, $('<textarea class="vfd-code" rows="4">'));

defineDialog('vfd-panel', {
  options: () =>
    FACTS.options['vfd-panel'].map((option) =>
      option.name === 'kind' ? { ...option, default: 'auto' } : option,
    ),
  rules: PANEL_RULES,
  label(node) {
    const filters = readList('tiles', node.values.topics)?.map(({ topic }) => textOf(topic)) ?? [];
    return filters.length > 0 ? node.t('labelFor', { topics: filters.join(', ') }) : node.t('paletteLabel');
  },
  build(form, node) {
    form.add(new Designer(form, node.id).element);
    form.row('topics', { icon: 'filter' });
    form.row('autoTiles');
    form.row('pageSeconds', { icon: 'clock-o' });
    form.row('locale', { icon: 'language', control: localeControl });
    form.row('convertTo', { icon: 'exchange', control: convertControl });
    form.section(form.t('more'), () => {
      form.row('timeZone', { control: timeZoneControl });
      addRows(form, ['tilesPerPage', 'staleMinutes', 'expireMinutes', 'temperatureUnit', 'guessUnits']);
      addFontFileRow(form, node);
      form.group('box', BOX_NAMES);
      form.row('wake');
    });
    form.section(form.t('allTiles'), () => {
      form.row('label');
      form.row('kind');
      form.row('iconName', { control: iconControl });
      form.group('number', ['unit', 'decimals', 'scale']);
      form.group('range', ['min', 'max']);
      form.group('warn', ['warnBelow', 'warnAbove']);
      form.row('ownPage');
    });
    form.section(form.t('asJson'), () => {
      for (const name of ['tiles', 'pages']) form.row(name, { control: jsonControl });
    });
  },
});
