// Hands a message to a panel once its shape has been checked and its pictures decoded, so that a wrong one changes nothing.
import { InputError } from '../base/errors';
import { monotonicNow } from '../base/time';
import { readBuffer } from '../base/values';
import { encodePng } from '../graphics/images/png';
import type { Picture } from '../graphics/images/picture';
import type { Size } from '../graphics/box';
import { isForecast } from './content/forecast';
import { asRecord } from './content/json';
import type { Panel, Request } from './panel';
import { decodeForTile, isPictureKind, type Pictures } from './pictures';
import { readTopic, type PanelMessage } from './reading/message';
import type { Reading } from './reading/reading';
import {
  checkShape,
  checkTemplates,
  refusalOfText,
  wholeParts,
  wrongShape,
  type Refusal,
  type Part,
} from './shape-check';
import type { TopicFilter } from './topic-filter';

/** A larger picture is kept, and saved, only as the dots that its tile shows. */
const MAX_KEPT_BYTES = 256 * 1024;
const MAX_REFUSALS = 1000;

const sizeOf = (data: unknown): number => (typeof data === 'string' ? data : readBuffer(data))?.length ?? 0;

/**
 * The response of a Home Assistant action is keyed by its entity, and arrives with the topic and `msg.data` of whatever
 * triggered the call. This drops that data, and gives a forecast the topic of its tile.
 */
function withoutTrigger(message: PanelMessage, filter: TopicFilter): PanelMessage {
  const response = asRecord(message.payload);
  const entities = Object.keys(response).filter(
    (key) => key.startsWith('weather.') && isForecast(response[key]),
  );
  const isList = Object.keys(response).some((key) => /^(?:todo|calendar)\.\w+$/.test(key));
  if (entities.length === 0) return isList ? { ...message, data: undefined } : message;
  const own = readTopic(message);
  const entity = entities.find((one) => one === own || filter.feeds(one)) ?? entities[0];
  const isInherited = !message.topic || /^[a-z_]+\.\w+$/.test(own);
  const hasForecastTile = (topic: string): boolean =>
    filter.listed.get(topic)?.some(({ kind }) => kind === 'forecast') ?? false;
  const listed = [own, entity, `${entity}/forecast`].find(hasForecastTile);
  if (listed === undefined && !isInherited) return { ...message, data: undefined };
  return { ...message, topic: listed ?? `${entity}/forecast`, payload: response[entity], data: undefined };
}

export class Intake {
  /** By topic, the type of the payload that was last refused. The same mistake again is passed over. */
  private readonly refused = new Map<string, string>();

  constructor(private readonly pictures: Pictures) {}

  /** Calls `onTaken` when the panel has the message. Returns a promise only if there is a picture to decode. */
  take(panel: Panel, given: PanelMessage, request: Request, onTaken: () => void): void | Promise<void> {
    const { filter } = panel;
    const { style = {} } = request;
    const hasValue = panel.takesValue(given, request);
    const message = hasValue ? withoutTrigger(given, filter) : given;
    const parts = hasValue ? wholeParts(message, filter, style) : [];
    const own = { topic: readTopic(hasValue ? message : {}), data: message.payload };
    const receive = (checked: PanelMessage): void => {
      let refusal: Refusal | undefined;
      // Values are checked one by one, after any discovery template, so that the message's other values still count.
      const accepts = (reading: Reading): boolean => {
        const found = refusalOfText(reading, filter, style);
        if (!found) this.refused.delete(reading.topic);
        refusal ??= found;
        return !found;
      };
      panel.receive(checked, { ...request, accepts }, monotonicNow());
      if (hasValue && !refusal) for (const { topic } of [own, ...parts]) this.refused.delete(topic);
      onTaken();
      if (refusal) this.refuse(refusal.part, refusal.error);
    };
    try {
      if (hasValue) checkTemplates(message, filter, style);
      parts.forEach(checkShape);
    } catch (error) {
      return this.refuse(own, error);
    }
    const pictures = parts.filter(({ kind }) => isPictureKind(kind));
    return pictures.length > 0 ? this.takePictures(panel, message, pictures, receive) : receive(message);
  }

  private async takePictures(
    panel: Panel,
    message: PanelMessage,
    parts: readonly Part[],
    receive: (checked: PanelMessage) => void,
  ): Promise<void> {
    const decoded: { part: Part; size: Size; picture: Picture }[] = [];
    for (const part of parts) {
      const size = panel.bodiesOf(part.topic, monotonicNow()).at(0)?.size ?? panel.box;
      try {
        decoded.push({
          part,
          size,
          picture: await decodeForTile(part.kind, part.data, size, this.pictures.warn),
        });
      } catch (error) {
        return this.refuse(part, error instanceof InputError ? wrongShape(part, error.message) : error);
      }
    }
    const [{ part: first, picture: whole }] = decoded;
    const isLarge =
      first.kind === 'image' && first.data === message.payload && sizeOf(first.data) > MAX_KEPT_BYTES;
    receive(isLarge ? { ...message, payload: encodePng(whole.frames[0].dots) } : message);
    for (const { part, size, picture } of decoded) {
      for (const { tile, size: shown } of panel.bodiesOf(part.topic, monotonicNow())) {
        if (shown.width === size.width && shown.height === size.height)
          this.pictures.put(part.topic, tile.entry?.data, size, picture);
        else await this.pictures.load(tile, part.kind, shown);
      }
    }
  }

  private refuse({ topic, data }: Pick<Part, 'topic' | 'data'>, error: unknown): void {
    const type = Array.isArray(data) ? 'list' : typeof data;
    if (this.refused.get(topic) === type) return;
    if (this.refused.size >= MAX_REFUSALS) this.refused.clear();
    this.refused.set(topic, type);
    throw error;
  }
}
