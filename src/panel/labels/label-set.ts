// The labels of all of a panel's tiles. Each is shortened at its real width, knowing what the others say.
import { capitalised } from '../meaning/words';
import type { Tile } from '../tile';
import { joined, nameTiles, type Naming } from './naming';
import { cutBefore, inWholeWords, isDistinct, searchable, withEllipsis, type Fits } from './shorten';

/** One label, in all the lengths that it may be drawn in. */
export interface Label {
  /** What it must say at least. */
  readonly text: string;
  /** The device's name, if the text goes on after it. */
  readonly device?: string;
  /** Wordings that say more, the fullest first. */
  readonly fuller: readonly string[];
  /** Whether the fuller wordings only repeat what the unit says. */
  readonly fullerIsOptional: boolean;
  /** The labels that it must not be mistaken for, as `searchable` gives them. */
  others(): readonly string[];
}

const essentialOf = ({ device, name, needsName }: Naming): string =>
  capitalised(joined(device, needsName ? name : ''));

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

export class LabelSet {
  private readonly namings: Map<string, Naming>;
  /** What each tile's label says at least. */
  private readonly said: readonly { readonly naming?: Naming; readonly text: string }[];

  private readonly deviceCount: number;

  constructor(tiles: readonly Tile[]) {
    const withTopic = tiles.filter(({ topic }) => topic !== undefined);
    this.namings = nameTiles(withTopic.filter(({ settings }) => settings.label === undefined));
    this.deviceCount = new Set(Array.from(this.namings.values(), ({ deviceKey }) => deviceKey)).size;
    this.said = [
      ...Array.from(this.namings.values(), (naming) => ({ naming, text: searchable(essentialOf(naming)) })),
      ...withTopic.flatMap(({ settings: { label } }) =>
        label === undefined ? [] : { text: searchable(label) },
      ),
    ];
  }

  get size(): number {
    return this.said.length;
  }

  /** Undefined for a clock, and for a tile whose label the user has given. */
  namingOf(tile: Tile): Naming | undefined {
    return tile.settings.label === undefined ? this.namings.get(tile.entryOrBlank.topic) : undefined;
  }

  /** The label of a tile that stands by itself. `given` is the one that its content brings. */
  labelOf(tile: Tile, given: string | undefined): Label {
    const naming = given === undefined ? this.namingOf(tile) : undefined;
    if (!naming) {
      const text = given ?? '';
      // A clock's date can do without its last word.
      if (tile.topic === undefined && tile.settings.label === undefined)
        return { text: text.replace(/ \S+$/, ''), fuller: [text], fullerIsOptional: false, others: () => [] };
      const others = once(() =>
        this.othersThan((_, other) => tile.topic === undefined || other === searchable(text)),
      );
      return { text, fuller: [], fullerIsOptional: true, others };
    }
    const { device, name, short, needsName, unitSaysIt, deviceKey } = naming;
    return {
      text: essentialOf(naming),
      device: needsName && this.deviceCount > 1 ? device : undefined,
      fuller: (needsName ? [] : unitSaysIt ? [name] : [name, short]).map((end) =>
        capitalised(joined(device, end)),
      ),
      fullerIsOptional: unitSaysIt,
      others: once(() =>
        this.othersThan((other) => other === naming || (!needsName && other?.deviceKey === deviceKey)),
      ),
    };
  }

  /** The label of a value that stands under its device's heading. It is empty if the unit says it all. */
  captionOf(naming: Naming, evenIfObvious: boolean): Label {
    const siblings = once(() =>
      [...this.namings.values()]
        .filter((other) => other !== naming && other.deviceKey === naming.deviceKey)
        .map(({ name }) => searchable(name)),
    );
    const text = naming.unitSaysIt && !evenIfObvious ? '' : capitalised(naming.name || 'state');
    return { text, fuller: [], fullerIsOptional: true, others: siblings };
  }

  private othersThan(isOwn: (naming: Naming | undefined, text: string) => boolean): string[] {
    return this.said.filter(({ naming, text }) => !isOwn(naming, text)).map(({ text }) => text);
  }
}

/** The best wording that fits in whole words, if there is one. */
export function wholeWording(label: Label, fits: Fits, asFullAsFits = false): string | undefined {
  const fuller = asFullAsFits || !label.fullerIsOptional ? label.fuller : [];
  const full = fuller.find((text) => fits(text) && isDistinct(text, label.others()));
  if (full !== undefined || fits(label.text)) return full ?? label.text;
  // "Battery" alone would not say whose it is.
  const words = label.device?.toLowerCase().split(' ');
  const namesDevice = (text: string): boolean =>
    words?.some((word) => searchable(text).includes(searchable(word))) ?? true;
  return inWholeWords(label.text, label.others(), (text) => namesDevice(text) && fits(text));
}

/** A wording that fits, with an ellipsis if need be. */
export function fittedWording(label: Label, fits: Fits, asFullAsFits = false): string {
  const whole = wholeWording(label, fits, asFullAsFits);
  if (whole !== undefined) return whole;
  const start = label.device === undefined ? undefined : cutBefore(label.text, '', fits);
  if (start && start.length > `${label.device} ...`.length && isDistinct(start, label.others())) return start;
  const own = searchable(label.text);
  const number = (): number => 1 + new Set(label.others().filter((other) => other < own)).size;
  return (
    inWholeWords(label.text, label.others(), fits) ?? withEllipsis(label.text, label.others(), fits, number)
  );
}
