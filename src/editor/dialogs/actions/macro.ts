// The dialog of vfd-macro.
import { defineDialog, FACTS, modelOf, textOf, type Properties } from '../kit';
import { addMore, mayBeAction } from '../parts/rows';
import { watchStored } from '../parts/stored';
import { addPreview } from '../preview';

const SAMPLE = `[
 {"clear":true},
 {"image":"mdi:home", "width":16, "height":16},
 {"text":"Hello", "size":16, "left":20}
]`;

const isHostPlayed = (values: Properties): boolean => {
  const model = modelOf(values);
  return model !== undefined && model.macroSlots === undefined;
};

defineDialog('vfd-macro', {
  options: (values) =>
    FACTS.options['vfd-macro'].map((option) =>
      option.name === 'slot' ? { ...option, max: modelOf(values)?.macroSlots ?? option.max } : option,
    ),
  extras: ['sample'],
  rules: {
    atPowerUp: (node) =>
      node.read('action') === 'define' &&
      node.read<boolean>('atPowerUp') &&
      isHostPlayed(node.values) &&
      node.t('problem.atPowerUp'),
  },
  label: (node) =>
    node.t(`does.${textOf(node.read('action'))}`, {
      slot: textOf(node.read('slot') ?? node.values.slot),
    }) || node.t('paletteLabel'),
  build(form) {
    const mayBe = (...actions: string[]): boolean => mayBeAction(form, ...actions);
    const stores = (): boolean => mayBe('define') && !isHostPlayed(form.values);
    const stored = watchStored(form);
    const slotHint = (): string => {
      const slots = stored()?.macroSlots.join(', ');
      return stored()?.isKnown ? form.t(slots ? 'slotsInUse' : 'slotsEmpty', { slots: slots ?? '' }) : '';
    };
    const isStored = (): boolean => stored()?.macroSlots.includes(form.read('slot') ?? 0) ?? false;
    form.row('action', { icon: 'cog', hint: () => form.t(`about.${textOf(form.read('action'))}`) });
    form.row('slot', { icon: 'hashtag', when: () => mayBe('run', 'define', 'delete'), hint: slotHint });
    form.row('atPowerUp', { when: stores });
    form.note(() => isHostPlayed(form.values) && form.t('hostPlays'));
    addPreview(form, 'vfd-macro', {
      when: () => form.read('action') === 'define' || (mayBe('run', 'delete') && isStored()),
      sample: () => form.read('action') === 'define' && SAMPLE,
    });
    addMore(form, () => form.row('force', { when: stores }));
  },
});
