// Applies the entities that discovery has declared for a topic to a message on that topic.
import { readNumber } from '../../base/values';
import { plainKey } from '../reading/identity';
import type { Reading } from '../reading/reading';
import { readScalar } from '../reading/scalar';
import { tileTopic } from '../reading/topics';
import type { Declaration } from './declaration';
import { templateOf } from './template';

/** The text that a template makes of a payload, or the payload's own; undefined if there is none. */
export function stateText(template: string | undefined, payload: unknown): string | undefined {
  if (template) return templateOf(template).render(payload);
  return typeof payload === 'string' || typeof payload === 'number' || typeof payload === 'boolean'
    ? `${payload}`.trim()
    : undefined;
}

/** The case is ignored, as a declared `true` is "True" after a template. */
export function isPayload(text: string, declared: string | undefined): boolean {
  if (declared === undefined) return false;
  return text.toLowerCase() === declared.toLowerCase() || (readNumber(text) ?? NaN) === readNumber(declared);
}

/** `guessed` is the same value as it reads without the declaration. Undefined if the message says nothing of the entity. */
function valueOf(
  entity: Declaration,
  payload: unknown,
  guessed?: Reading,
): Omit<Reading, 'topic'> | undefined {
  // The number that goes into a template may be in any unit.
  if (entity.template && templateOf(entity.template).problem)
    return guessed && { value: guessed.value, unit: '', deviceClass: 'sensor', decimals: undefined };
  const text = stateText(entity.template, payload);
  if (text === undefined) return undefined;
  const value = text === 'None' && !isPayload(text, entity.off) ? null : (readScalar(text)?.value ?? null);
  if (entity.on === undefined) return { value };
  const on = isPayload(text, entity.on) ? true : isPayload(text, entity.off) ? false : undefined;
  // The value stays as it was sent, since `warnWhen` and conditions are written for that.
  if (on !== undefined) return { value: guessed?.value ?? value, on };
  return value === null || entity.hasOtherStates ? { value } : undefined;
}

/**
 * The readings of a message whose topic has entities. An entity takes the topic of the field that it comes from,
 * so a tile keeps its value whether or not the declaration has come. `unitFor` gives the unit that a user has set.
 */
export function withEntities(
  readings: readonly Reading[],
  entities: readonly Declaration[],
  { topic, payload }: { topic: string; payload: unknown },
  unitFor: (topic: string) => string | undefined,
): Reading[] {
  const byPath = new Map(readings.map((reading) => [reading.path, reading]));
  const replaced = new Set<Reading | undefined>();
  const declared = new Map<string, Reading>();
  const templates = new Set<string | undefined>();
  for (const entity of entities) {
    const {
      id,
      template,
      hidden,
      device,
      deviceId,
      name,
      unit,
      deviceClass,
      icon,
      decimals,
      availability,
      expireSeconds,
    } = entity;
    const path = template ? templateOf(template).path : undefined;
    const guessed = byPath.get(path);
    const value = valueOf(entity, payload, guessed);
    // On a topic that devices share, a template gives nothing for the messages of the others.
    if (value || guessed?.alias === undefined) replaced.add(guessed);
    const fieldTopic = guessed?.topic ?? tileTopic(topic, path);
    const signature = `${template} ${entity.on}`;
    if (!value || templates.has(signature)) continue;
    templates.add(signature);
    const own = declared.has(fieldTopic) ? `${fieldTopic}/${plainKey(name ?? '')}` : fieldTopic;
    const userUnit = unitFor(own) ?? 'none';
    const keepsNumber = userUnit !== 'none' && userUnit !== unit && typeof guessed?.value === 'number';
    const isBattery = deviceClass === 'battery' && guessed?.rank === 'battery';
    declared.set(own, {
      topic: own,
      source: own === topic ? undefined : topic,
      alias: own === fieldTopic ? guessed?.alias : undefined,
      ...{ device, deviceId, name, unit, deviceClass, icon, decimals, availability, expireSeconds },
      declaredBy: id,
      rank: hidden ? 'hidden' : isBattery ? 'battery' : guessed?.rank === 'sensor' ? 'sensor' : 'known',
      ...value,
      ...(keepsNumber && { value: guessed.value }),
    });
  }
  // The order of the fields is kept, so that it does not matter when the declarations came.
  const inPlace = readings.flatMap((reading): Reading | Reading[] => {
    const entity = declared.get(reading.topic);
    declared.delete(reading.topic);
    if (entity || replaced.has(reading)) return entity ?? [];
    const isRecognised = reading.rank === 'sensor' || reading.rank === 'known' || reading.rank === 'battery';
    const { device, deviceId, availability } = entities[0];
    const isOneDevice =
      device !== undefined &&
      reading.alias === undefined &&
      entities.every((one) => one.deviceId === deviceId);
    const owner = isOneDevice && { device, deviceId, availability, field: reading.field ?? reading.path };
    return { ...reading, ...owner, rank: isRecognised ? reading.rank : 'hidden' };
  });
  return [...inPlace, ...declared.values()];
}
