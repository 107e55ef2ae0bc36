// Takes a panel's messages in, and holds the last value of each topic.
import { BudgetError, InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { isBlank, isRecord } from '../base/values';
import { Availability, type SavedAvailability } from './store/availability';
import type { Declaration } from './declarations/declaration';
import { isDiscoveryTopic, readDiscovery } from './declarations/discovery';
import { RecentMessages, type SavedMessage } from './store/recent';
import { isSiblingTopic, readSibling } from './declarations/sibling-topics';
import { DeclarationTable, hasWildcard, MAX_DECLARATIONS, topicOfCheck } from './declarations/table';
import { templateOf } from './declarations/template';
import { EntryTable, type Entry } from './store/entries';
import type { TileStyle } from './options';
import { identityOf, isQuantity } from './reading/identity';
import { readTopic, type PanelMessage } from './reading/message';
import { MessageCounters } from './reading/message-counters';
import { boundedCopy, drawingText, unwrap } from './reading/payload';
import type { Reading } from './reading/reading';
import { readingsOf } from './reading/readings';
import { wholeKind } from './reading/requested';
import { availabilityDevice, BRIDGE, tileTopic } from './reading/topics';
import { removeTopic, writeReadings, type Origin, type Replaced } from './store/writing';
import type { TopicFilter } from './topic-filter';

export type { Entry };

export interface Known extends SavedAvailability {
  readonly entries: readonly Entry[];
  readonly declarations?: readonly Declaration[];
  readonly messages?: readonly SavedMessage[];
}

const MAX_COMPLAINTS = 1000;

export class ValueStore {
  private entries: EntryTable;
  private availability: Availability;
  private recent: RecentMessages;
  private readonly declarations: DeclarationTable;
  private readonly counters = new MessageCounters();
  private readonly complaints = new Set<string>();

  constructor(
    known: Known = { entries: [], offline: [] },
    private readonly warn: (text: string) => void = () => {},
    private readonly checkRoom: (bytes: number) => void = () => {},
  ) {
    this.entries = new EntryTable(known.entries);
    this.availability = new Availability(known);
    this.recent = new RecentMessages(known.messages);
    this.declarations = new DeclarationTable(known.declarations);
  }

  /** Counts the changes that can alter which tiles there are, or their labels. */
  get structure(): number {
    return this.entries.structure;
  }

  /** The memory of the pictures, lists and messages that its values keep whole. */
  get bytes(): number {
    return this.entries.bytes;
  }

  /** The values, without the declarations, which only reading needs. */
  get known(): Known {
    return { entries: this.entries.all, ...this.availability.saved };
  }

  /** All that must outlast a restart. */
  get toSave(): Known {
    const { known } = this;
    // For declarations that come or change after a deploy. Those behind tiles that are still guesses matter most.
    const guessed = known.entries.filter(({ minor, declaredBy }) => !minor && !declaredBy);
    const sources = [...guessed, ...known.entries].map(({ topic, source = topic }) => source);
    const reports = this.recent.allTopics.filter((topic) => availabilityDevice(topic, null) !== undefined);
    const messages = this.recent.saved(new Set([...sources, ...reports]));
    return { ...known, declarations: this.declarations.all, messages };
  }

  get(topic: string | undefined): Entry | undefined {
    return topic === undefined ? undefined : this.entries.get(topic);
  }

  delete(topic: string): void {
    this.entries.delete(topic);
  }

  /** When its source says that a value stops being valid, in milliseconds since 1970. */
  staleAt({ at, expireSeconds = Infinity }: Entry): number {
    return at + expireSeconds * 1000;
  }

  isStale(entry: Entry, epochMs: number): boolean {
    return epochMs >= this.staleAt(entry) || this.availability.isOffline(entry);
  }

  /** The declarations stay, as a broker does not send them again. */
  forgetAll(): void {
    this.entries = Object.assign(new EntryTable([]), { structure: this.structure + 1 });
    this.availability = new Availability({ offline: [] });
    this.recent = new RecentMessages();
  }

  /** Stores all that `accepts` takes of a message, or nothing. Throws an InputError that names the topic, once for each topic and cause. */
  receive(
    message: PanelMessage,
    filter: TopicFilter,
    style: TileStyle,
    accepts?: Origin['accepts'],
  ): Replaced {
    const topic = readTopic(message);
    try {
      return this.take(message, { topic, style, accepts }, filter);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A wildcard brings pictures and much else that is not meant for a panel.
      const isNamed = filter.listed.has(topic) || filter.fieldsOf(topic).length > 0 || filter.names(topic);
      const isMeant = isNamed || isBlank(message.topic) || Object.keys(style).length > 0;
      const isMistake = message.payload === undefined && filter.admits({ topic });
      const isReported = isMeant || isMistake || error instanceof BudgetError;
      if (!isReported || !this.isNew(`${topic} ${error.message.split('; ').at(-1)}`)) return new Map();
      throw new InputError(`${error.message} (topic ${JSON.stringify(topic)})`);
    }
  }

  private take(
    message: PanelMessage,
    { topic, style, accepts }: Omit<Origin, 'at'>,
    filter: TopicFilter,
  ): Replaced {
    const at = Date.now();
    const data = drawingText(message.payload, wholeKind(topic, filter, style));
    if (data)
      return this.store(
        [{ topic, value: '', data, rank: 'plain' }],
        { topic, style, at, copy: () => ({ topic }) },
        filter,
      );
    // A bridge's lists of devices are large, and are not worth parsing.
    if (BRIDGE.test(topic) && !topic.endsWith('/state') && !filter.feeds(topic) && !filter.names(topic))
      return new Map();
    const payload = this.withoutSharedId(
      topic,
      this.withoutCounter(topic, unwrap(message.payload), filter),
      filter,
    );
    const received = { topic, payload, style, at };
    const isDiscovery = isDiscoveryTopic(topic);
    if (isDiscovery) this.declare(topic, readDiscovery(topic, payload), filter);
    else if (isSiblingTopic(topic)) this.declare(topic, readSibling(topic, payload), filter);
    const isAvailability = this.availability.readUsual(topic, payload);
    for (const check of this.declarations.checksOn(topic)) this.availability.readCheck(check, payload);

    const readings = readingsOf({ ...message, ...received }, this.declarations, filter);
    if (!readings) {
      this.recent.delete(topic);
      removeTopic(this.entries, tileTopic(topic), filter, payload === '');
      // A Homie device is removed by emptying its state.
      if (topic.endsWith('/$state'))
        for (const entry of this.entries.membersOf(topic.replace(/\/\$state$/, ''))) this.delete(entry.topic);
      return new Map();
    }
    const isEntity =
      readings.length > 0 && readings.every((one) => one.topic !== topic && one.source !== topic);
    if (!isDiscovery && !isEntity && message.item === undefined) this.recent.keep(received);
    let copied: unknown;
    // An HTTP In node's `req` and `res` are large, and may hold credentials.
    const copy = (): unknown => (copied ??= boundedCopy({ ...message, payload, req: null, res: null }));
    const replaced = this.store(readings, { ...received, copy, accepts }, filter);
    // A retained value may be older than the retained message that its device is offline.
    if (replaced.size > 0 && !isAvailability && message.retain !== true) this.availability.heardFrom(topic);
    return replaced;
  }

  private store(readings: readonly Reading[], origin: Origin, filter: TopicFilter): Replaced {
    const { replaced, refused } = writeReadings(this.entries, readings, origin, filter, this.checkRoom);
    if (refused !== undefined && filter.options.autoTiles && this.isNew('full')) {
      this.warn(
        `The panel is full at ${LIMITS.tiles} tiles, so ${JSON.stringify(refused)} and later topics get none. Narrow topics, or remove tiles with payload null`,
      );
    }
    return replaced;
  }

  /** A payload without its `id` or `uuid`, if that only counts the messages and no tile shows it. */
  private withoutCounter(topic: string, payload: unknown, filter: TopicFilter): unknown {
    const byId = filter.needs(`${topic}/id`) ? undefined : this.counters.checkId(topic, payload);
    const counter =
      byId ?? (filter.needs(`${topic}/uuid`) ? undefined : this.counters.checkUuid(topic, payload));
    if (counter === 'begins') {
      for (const entry of this.entries.all)
        if (entry.source === topic && entry.alias) this.delete(entry.topic);
    }
    return counter ? { ...(payload as object), [byId ? 'id' : 'uuid']: undefined } : payload;
  }

  /** A payload without its `id`, if a device of another name has that id, which is then their hub's. */
  private withoutSharedId(topic: string, payload: unknown, filter: TopicFilter): unknown {
    // Under a number or an address, another name is more likely to be the device's new one.
    if (!isRecord(payload) || typeof payload.id !== 'string' || /^(?:0x)?[\da-f:-]*$/i.test(payload.id))
      return payload;
    const { key, name } = identityOf(payload) ?? {};
    if (name === undefined || key !== payload.id || filter.needs(`${topic}/id`)) return payload;
    const isOfAnother = (field: string): boolean => {
      const old = this.get(`${topic}/${key}/${field}`) ?? this.get(`${topic}/${field}`);
      return old?.device !== undefined && old.device !== name && !old.declaredBy && isQuantity(field);
    };
    return Object.keys(payload).some(isOfAnother) ? { ...payload, id: undefined } : payload;
  }

  /** Puts a message's declarations in the table, and reads the messages that they are about again. */
  private declare(id: string, declarations: readonly Declaration[] | undefined, filter: TopicFilter): void {
    const old = declarations && this.declarations.replace(id, declarations);
    if (old === 'full' && this.isNew('declarations'))
      this.warn(
        `The panel has no room for the declaration on ${JSON.stringify(id)} or later ones; it keeps at most ${MAX_DECLARATIONS}`,
      );
    if (!declarations || typeof old !== 'object') return;
    for (const { template, hidden, availability } of declarations) {
      const problem = template && !hidden ? templateOf(template).problem : undefined;
      if (problem && this.isNew(`template ${template}`))
        this.warn(
          `The value template on ${JSON.stringify(id)} cannot be read, as ${problem}. Its value is shown as it is sent, with no unit`,
        );
      for (const check of availability?.checks.filter((one) => !this.availability.hasResult(one)) ?? []) {
        const report = this.recent.on(topicOfCheck(check)).at(0);
        if (report) this.availability.readCheck(check, report.payload);
        if (report) this.readAgain(report.topic, filter);
      }
    }
    const filters = [...old, ...declarations].flatMap(({ system, topic, otherTopics = [] }) =>
      system === 'discovery'
        ? [topic, ...otherTopics]
        : system === 'attribute'
          ? topic.replace(/[^/]+$/, 'state')
          : `${topic}/#`,
    );
    const topics = new Set(
      [...new Set(filters)].flatMap((one) => (hasWildcard(one) ? this.recent.matching(one) : one)),
    );
    const before = old.length > 0 ? this.entries.all.filter(({ declaredBy }) => declaredBy === id) : [];
    for (const topic of topics) this.readAgain(topic, filter, declarations.length === 0);
    // The values of an entity that is gone must not stay on as guesses.
    for (const entry of before) {
      const now = this.get(entry.topic);
      const isGone =
        now === entry
          ? !declarations.some(({ topic }) => topic === (entry.source ?? entry.topic))
          : !now?.declaredBy;
      if (isGone) this.delete(entry.topic);
    }
  }

  private readAgain(topic: string, filter: TopicFilter, onlyKnown = false): void {
    // After a restart, a saved value that was a whole payload stands in for its message.
    const saved = this.get(topic);
    const isWhole =
      saved &&
      !saved.source &&
      !saved.declaredBy &&
      !saved.usualUnit &&
      saved.value !== null &&
      !saved.history?.whole;
    const messages = this.recent.on(topic);
    if (messages.length === 0 && isWhole)
      messages.push({ topic, payload: saved.value, style: saved.style ?? {}, at: saved.at });
    const written = new Map<string, Reading>();
    try {
      for (const message of messages) {
        const readings = (readingsOf(message, this.declarations, filter) ?? []).filter(
          (one) => !written.has(one.topic) && (!onlyKnown || this.get(one.topic)),
        );
        for (const reading of readings) written.set(reading.topic, reading);
        this.store(readings, message, filter);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    // What the messages gave before and give no longer: a guess, or an entity that now has another topic.
    const since = messages.at(-1)?.at ?? Infinity;
    const entities = new Set([...written.values()].map(({ declaredBy, name }) => `${declaredBy} ${name}`));
    for (const { topic: own, at, declaredBy, name, rank } of this.entries.from(topic)) {
      const isGone = declaredBy ? entities.has(`${declaredBy} ${name}`) : rank !== 'hidden';
      if (isGone && at >= since && !written.has(own) && !filter.needs(own)) this.delete(own);
    }
  }

  /** Whether a complaint has not been made before. */
  private isNew(complaint: string): boolean {
    if (this.complaints.has(complaint)) return false;
    if (this.complaints.size >= MAX_COMPLAINTS) this.complaints.clear();
    this.complaints.add(complaint);
    return true;
  }
}
