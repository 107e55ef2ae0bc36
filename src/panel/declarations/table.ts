// The table of all that sources have declared, indexed by the topics that it is about.
import { isDeepStrictEqual } from 'node:util';
import { matchesFilter } from '../reading/topics';
import { Index } from '../store/index-map';
import type { Declaration, Description } from './declaration';

export const MAX_DECLARATIONS = 10_000;
/** The declarations may take this many characters of JSON in all. */
const MAX_CHARACTERS = 6_000_000;
const MAX_WILDCARDS = 500;

export const hasWildcard = (topic: string): boolean => /[+#]/.test(topic);
export const topicOfCheck = (check: string): string => (JSON.parse(check) as string[])[0];

export class DeclarationTable {
  private readonly byId = new Map<string, { declarations: readonly Declaration[]; characters: number }>();
  private readonly byTopic = new Index<Declaration>();
  private readonly byWildcard = new Index<Declaration>();
  private readonly byOtherTopic = new Index<Declaration>();
  private readonly namedDevices = new Index<Declaration>();
  private readonly byCheck = new Index<Declaration>();
  private readonly checksByTopic = new Index<string>();
  private count = 0;
  private characters = 0;
  private list?: Declaration[];

  constructor(saved: readonly Declaration[] = []) {
    const groups = new Index<Declaration>();
    for (const declaration of saved) groups.update(declaration.id, declaration, true);
    for (const [id, declarations] of groups) this.replace(id, [...declarations]);
  }

  get all(): readonly Declaration[] {
    return (this.list ??= [...this.byId.values()].flatMap(({ declarations }) => declarations));
  }

  /** Puts what a message declares in place of what its topic declared before, and returns that. */
  replace(id: string, given: readonly Declaration[]): readonly Declaration[] | 'unchanged' | 'full' {
    const old = this.byId.get(id) ?? { declarations: [], characters: 0 };
    // The copy has no undefined properties, like a saved one, and holds on to no part of the message's text.
    const text = JSON.stringify(given);
    const declarations = JSON.parse(text) as Declaration[];
    if (isDeepStrictEqual(old.declarations, declarations)) return 'unchanged';
    const characters = given.length > 0 ? text.length : 0;
    const count = this.count + given.length - old.declarations.length;
    const isNewWildcard = ({ topic }: Declaration): boolean =>
      hasWildcard(topic) && !this.byWildcard.has(topic);
    const hasTooManyWildcards = this.byWildcard.size >= MAX_WILDCARDS && given.some(isNewWildcard);
    if (
      count > MAX_DECLARATIONS ||
      this.characters + characters - old.characters > MAX_CHARACTERS ||
      hasTooManyWildcards
    )
      return 'full';
    for (const declaration of old.declarations) this.index(declaration, false);
    for (const declaration of declarations) this.index(declaration, true);
    if (given.length > 0) this.byId.set(id, { declarations, characters });
    else this.byId.delete(id);
    this.count = count;
    this.characters += characters - old.characters;
    this.list = undefined;
    return old.declarations;
  }

  /** The entities on a topic, those with a tile first, in an order that does not depend on their arrival. */
  entitiesOn(topic: string): Declaration[] {
    const entities = [...(this.byTopic.get(topic) ?? [])].filter(({ system }) => system === 'discovery');
    for (const [filter, more] of this.byWildcard) if (matchesFilter(topic, filter)) entities.push(...more);
    return entities
      .sort((a, b) => +(a.hidden ?? 0) - +(b.hidden ?? 0) || (a.id < b.id ? -1 : +(a.id > b.id)))
      .map((entity) =>
        entity.device === undefined && entity.deviceId ? this.withDeviceName(entity) : entity,
      );
  }

  /** All that one system has declared about a topic; undefined if nothing. */
  readonly describe = (system: Declaration['system'], topic: string): Description | undefined => {
    const parts = [...(this.byTopic.get(topic) ?? [])].filter((one) => one.system === system);
    return parts.length > 0 ? (Object.assign({}, ...parts) as Description) : undefined;
  };

  checksOn(topic: string): Iterable<string> {
    return this.checksByTopic.get(topic) ?? [];
  }

  /** Whether entities use a topic for their availability, commands or attributes. */
  isAuxiliary(topic: string): boolean {
    return this.byOtherTopic.has(topic) || this.checksByTopic.has(topic);
  }

  /** Some sources name a device in only one of its entities. */
  private withDeviceName(entity: Declaration): Declaration {
    const [named] = this.namedDevices.get(entity.deviceId ?? '') ?? [];
    return { ...entity, device: named?.device };
  }

  private index(declaration: Declaration, present: boolean): void {
    const { topic, otherTopics = [], availability, device, deviceId } = declaration;
    const isFilter = declaration.system === 'discovery' && hasWildcard(topic);
    (isFilter ? this.byWildcard : this.byTopic).update(topic, declaration, present);
    for (const other of otherTopics) this.byOtherTopic.update(other, declaration, present);
    if (device && deviceId) this.namedDevices.update(deviceId, declaration, present);
    for (const check of availability?.checks ?? []) {
      this.byCheck.update(check, declaration, present);
      this.checksByTopic.update(topicOfCheck(check), check, this.byCheck.has(check));
    }
  }
}
