// The dialog of vfd-command.
import type { CommandFacts } from '../../../node-red/editor-facts';
import type { FieldDescription } from '../../../options/option-set';
import { button, defineDialog, FACTS, isVariable, modelOf, selectControl, textOf } from '../kit';
import type { Form, OptionReader, Properties } from '../kit';
import { editParameters, parameterProblem, parametersOf } from '../parts/command-parameters';
import { addMore, labelWith } from '../parts/rows';
import { displayRequest, runtimeError } from '../parts/runtime-check';

/** The package's own command, which every model takes. */
const REFRESH: CommandFacts = { name: 'refresh', summary: '', code: '', isQuery: false, parameters: [] };

function commandsFor(values: Properties): CommandFacts[] {
  const commands = modelOf(values)?.commands ?? [];
  return [...commands, REFRESH].sort((a, b) => a.name.localeCompare(b.name));
}

function chosenIn({ values }: OptionReader): CommandFacts | undefined {
  const wanted = textOf(values.command).trim().toLowerCase();
  return commandsFor(values).find(({ name }) => name.toLowerCase() === wanted);
}

function commandHint(form: Form): string {
  const [command, model] = [chosenIn(form), modelOf(form.values)];
  if (!command) return form.t(model ? 'about.payload' : 'about.noModel');
  if (command === REFRESH) return form.t('about.refresh');
  // The English summaries come with the commands themselves.
  const summary =
    form.t(`summary.${model?.summariesOf}.${command.name}`) || command.summary.replaceAll('`', '');
  const query = command.isQuery && form.t('about.query');
  return [summary, query, form.t('about.bytes', { code: command.code })].filter(Boolean).join('\n');
}

function addParameters(form: Form): void {
  const rows = form.add($('<div>'));
  let [shown, command] = [undefined as CommandFacts | undefined, form.values.command];
  const rebuild = (): void => {
    shown = chosenIn(form);
    rows.empty();
    if (shown) editParameters(form, shown, rows);
  };
  const discard = (): void => {
    form.set({ parameters: '' });
    rebuild();
  };
  form.watch(() => {
    if (command !== form.values.command) discard();
    else if (shown !== chosenIn(form)) rebuild();
    command = form.values.command;
  });
  // A read-only row shows what the rows above cannot: an environment variable, or an unknown parameter.
  const needsRawRow = (): boolean => {
    const given = parametersOf(form.values);
    return !given || Object.keys(given).some((name) => !shown?.parameters.some((one) => one.name === name));
  };
  const text = $('<input type="text" readonly>').attr('id', form.idOf('parameters'));
  const control = (): JQuery => $([...text, ...button(form.t('discard'), 'times', discard)]);
  const row = form.row('parameters', { control });
  const encoderError = (): string | false => {
    const given = parametersOf(form.values);
    return (
      !!shown && !!given && !parameterProblem(shown, given, form.t) && encoderProblem(form, shown, given)
    );
  };
  form.note(encoderError, 'warning');
  form.watch(() => {
    text.val(textOf(form.values.parameters));
    row.toggleClass('vfd-hidden', !needsRawRow());
  });
}

/** The encoder's error, such as a row that is no multiple of 8. Incomplete parameters pass: the payload may add the rest. */
function encoderProblem(node: OptionReader, command: CommandFacts, parameters: Properties): string | false {
  const isComplete = command.parameters.every(({ name, required }) => !required || name in parameters);
  const values = Object.values(parameters);
  if (!isComplete || values.length === 0 || values.some(isVariable)) return false;
  const properties = { command: command.name, parameters };
  return runtimeError(node, 'vfd-command', properties, displayRequest(node.values));
}

function withCommands(option: FieldDescription, values: Properties): FieldDescription {
  return option.name === 'command'
    ? { ...option, choices: commandsFor(values).map(({ name }) => name) }
    : option;
}

defineDialog('vfd-command', {
  options: (values) => FACTS.options['vfd-command'].map((option) => withCommands(option, values)),
  rules: {
    command(node) {
      const model = modelOf(node.values);
      return (
        model && node.has('command') && !chosenIn(node) && node.t('problem.command', { name: model.name })
      );
    },
    parameters(node) {
      const [command, given] = [chosenIn(node), parametersOf(node.values)];
      if (!given) return node.t('problem.parameters');
      return command && (parameterProblem(command, given, node.t) ?? encoderProblem(node, command, given));
    },
  },
  label(node) {
    const given = parametersOf(node.values) ?? {};
    const words = [node.values.command, ...Object.values(given)].map(textOf);
    return labelWith(node, node.has('command') && words.join(' '));
  },
  build(form) {
    const signature = (name: string | number): string => {
      const parameters = commandsFor(form.values).find((one) => one.name === name)?.parameters ?? [];
      return parameters.length > 0 ? `${name} (${parameters.map((one) => one.name).join(', ')})` : `${name}`;
    };
    form.row('command', {
      icon: 'terminal',
      control: selectControl(signature),
      hint: () => commandHint(form),
    });
    addParameters(form);
    addMore(form);
  },
});
