// A tile with `combine`: the count, sum, minimum, maximum or mean of the values that its filter matches.
import { earliest } from '../base/time';
import { isOneOf } from './conditions';
import { converted } from './content/number';
import { shownMeaning, type Settings } from './content/tile-content';
import { conversionOf, isKnownUnit } from './content/units';
import { withValue } from './history';
import { meaningOf, type Meaning, type NumberMeaning } from './meaning/meaning';
import { capitalised } from './meaning/words';
import { combinedTopics } from './options';
import { matchesFilter } from './reading/topics';
import { Tile } from './tile';
import type { Entry } from './values';

const sum = (amounts: readonly number[]): number => amounts.reduce((total, amount) => total + amount, 0);
const OPERATIONS = {
  sum,
  min: (amounts: readonly number[]) => Math.min(...amounts),
  max: (amounts: readonly number[]) => Math.max(...amounts),
  mean: (amounts: readonly number[]) => sum(amounts) / amounts.length,
};
const NO_NUMBER: NumberMeaning = { type: 'number', value: null, unitGuessed: false };

export class CombinedTile extends Tile {
  private members: readonly Tile[] = [];
  private membersVersion = -1;
  private result?: {
    readonly inputs: readonly (Entry | undefined)[];
    readonly entry: Entry;
    readonly meaning: NumberMeaning & Meaning;
  };

  override get entry(): Entry {
    return this.combined().entry;
  }

  override get partExpiresAt(): number | undefined {
    return this.liveMembers().reduce<number | undefined>(
      (first, { expiresAt }) => earliest(first, expiresAt),
      undefined,
    );
  }

  protected override meaningOf(entry: Entry, { format, timeZone }: Settings): Meaning {
    const { meaning } = this.combined();
    return format === undefined ? meaning : shownMeaning(entry, { format, timeZone, unit: meaning.unit });
  }

  /** The members that `expireMinutes` has not taken away. */
  private liveMembers(): readonly Tile[] {
    this.updateMembers();
    const now = Date.now();
    return this.members.filter(({ expiresAt = Infinity }) => expiresAt > now);
  }

  private updateMembers(): void {
    if (this.membersVersion === this.values.structure) return;
    const filter = combinedTopics(this.spec) ?? '';
    const { unit, scale, combine, expireMinutes } = this.spec;
    // The unit of a count is a word such as "open", which says nothing of the values.
    const spec =
      combine === 'count'
        ? {}
        : { kind: 'value' as const, convertTo: '', ...(unit && { unit }), ...(scale && { scale }) };
    // A filter that ends in a wildcard is not meant to take each device's settings and link quality.
    const takesMinor = !/[+#]$/.test(filter);
    const known = new Map(this.members.map((member) => [member.topic, member]));
    this.members = this.values.known.entries
      .filter(
        ({ topic, minor, removed }) =>
          !removed && (takesMinor || !minor || this.isBare(topic)) && matchesFilter(topic, filter),
      )
      .map(
        ({ topic }) =>
          known.get(topic) ?? new Tile(topic, { topic, expireMinutes, ...spec }, this.options, this.values),
      );
    this.membersVersion = this.values.structure;
  }

  /** Whether a value was a whole payload, and not one field of an object. */
  private isBare(topic: string): boolean {
    return this.values.get(topic)?.source === undefined;
  }

  private combined(): NonNullable<CombinedTile['result']> {
    const members = this.liveMembers();
    const inputs = members.map(({ entry }) => entry);
    const { result } = this;
    if (
      result?.inputs.length === inputs.length &&
      inputs.every((entry, index) => entry === result.inputs[index])
    )
      return result;
    const meaning = this.spec.combine === 'count' ? this.count(members) : this.calculate(members);
    const topic = combinedTopics(this.spec) ?? '';
    const lastWords = topic.split(/[/.]/).map((level) => level.replace(/[+#*_\s]+/g, ' ').trim());
    const name = capitalised(lastWords.findLast((words) => !/^(?:state|value|contact|)$/.test(words)) ?? '');
    const at = Math.max(0, ...inputs.map((entry) => entry?.at ?? 0));
    const { kind, convertTo = this.options.convertTo, historyMinutes = 0 } = this.spec;
    const shown = converted(meaning, convertTo);
    const history =
      kind === 'chart'
        ? withValue(result?.entry.history, shown.value, Date.now(), historyMinutes)
        : undefined;
    return (this.result = {
      inputs,
      meaning: shown,
      entry: { topic, device: '', name, value: shown.value, at, history },
    });
  }

  private count(members: readonly Tile[]): NumberMeaning & Meaning {
    const { is, unit } = this.spec;
    const counted = members.filter((tile) =>
      is === undefined ? tile.entry?.value !== null : isOneOf(tile, is),
    );
    const example = (counted[0] ?? this.members[0]) as Tile | undefined;
    const named = meaningOf({
      topic: this.topic ?? '',
      name: `${this.spec.label ?? ''}`.replace(/s$/, ''),
      value: counted.length > 0,
    });
    return {
      ...NO_NUMBER,
      value: counted.length,
      unit: unit === 'none' ? undefined : unit,
      digits: this.members.length > 9 ? 2 : 1,
      decimals: 0,
      range: [0, Math.max(1, this.members.length)],
      icon: named.icon?.startsWith('toggle') ? example?.meaning.icon : named.icon,
    };
  }

  /** In the unit of the first value. One in a unit that cannot be converted to that is left out. */
  private calculate(members: readonly Tile[]): NumberMeaning & Meaning {
    const numbers = members.flatMap(({ meaning }) =>
      meaning.type === 'number' && meaning.value !== null ? meaning : [],
    );
    const first = numbers.find(({ unit }) => unit !== undefined) ?? numbers.at(0);
    if (!first) return NO_NUMBER;
    const amounts = numbers.flatMap(({ value, unit = first.unit }) =>
      unit === first.unit ? Number(value) : (inUnit(Number(value), unit, first.unit) ?? []),
    );
    return { ...first, value: OPERATIONS[this.spec.combine as keyof typeof OPERATIONS](amounts) };
  }
}

function inUnit(value: number, from: string | undefined, to: string | undefined): number | undefined {
  return isKnownUnit(to) ? conversionOf(from, to)?.convert(value) : undefined;
}
