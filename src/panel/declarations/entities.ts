// Applies the entities that discovery has declared for a topic to a message on that topic.
import { readNumber } from '../../base/values';
import { meaningOf } from '../meaning/meaning';
import { plainKey } from '../reading/identity';
import type { Reading } from '../reading/reading';
import { readScalar } from '../reading/scalar';
import { tileTopic } from '../reading/topics';
import type { Declaration } from './declaration';
import { hasWildcard } from './table';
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
  const scalar = text === 'None' && !isPayload(text, entity.off) ? undefined : readScalar(text);
  // With a unit, digits such as a meter's "00123" are a number.
  const value = (entity.unit ? readNumber(text) : undefined) ?? scalar?.value ?? null;
  if (entity.on === undefined) return { value, unit: entity.unit || (scalar?.unit ?? entity.unit) };
  const on = isPayload(text, entity.on) ? true : isPayload(text, entity.off) ? false : undefined;
  // The value stays as it was sent, since `warnWhen` and conditions are written for that.
  const expireSeconds = (on ? entity.onSeconds : undefined) ?? entity.expireSeconds;
  if (on !== undefined) return { value: guessed?.value ?? value, on, expireSeconds };
  const word = entity.words?.find(([declared]) => isPayload(text, declared))?.[1];
  if (value !== null && !entity.hasOtherStates) return undefined;
  return {
    value: word ?? (typeof value === 'string' && entity.off !== 'not_home' ? value.toLowerCase() : value),
  };
}

/** A field that no entity declares keeps its tile only if it is recognised, and is more than a bare number. */
function isWorthTile(reading: Reading): boolean {
  if (reading.rank !== 'known') return reading.rank === 'sensor' || reading.rank === 'battery';
  const meaning = meaningOf(reading);
  return meaning.type !== 'number' || Boolean(meaning.unit);
}

function isIndirect(template: string, key: string): boolean {
  const { words, path } = templateOf(template);
  return key !== 'value' && words.has(key) && path?.split('/').at(-1) !== key;
}

/** A value that no entity declares, as one of the device that all of these entities belong to. */
export function ofDevice(reading: Reading, entities: readonly Declaration[], field?: string): Reading {
  const { device, deviceId, availability } = entities.at(0) ?? {};
  const isOneDevice = device !== undefined && entities.every((one) => one.deviceId === deviceId);
  return isOneDevice ? { ...reading, device, deviceId, availability, field } : reading;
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
  const taken = new Set<string>();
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
    if (!value && guessed?.alias !== undefined) continue;
    replaced.add(guessed);
    const fieldTopic = guessed?.topic ?? tileTopic(topic, path);
    const signature = `${template} ${entity.on}`;
    if (templates.has(signature)) continue;
    templates.add(signature);
    // Entities that share a field each keep one topic, whichever of them a message is for.
    const others = [name || device, `${device} ${name}`, `${taken.size}`].map(
      (key = '') => `${fieldTopic}/${plainKey(key)}`,
    );
    const own = [fieldTopic, ...others].find((one) => !taken.has(one)) ?? fieldTopic;
    taken.add(own);
    if (!value) continue;
    const userUnit = unitFor(own) ?? 'none';
    const keepsNumber = userUnit !== 'none' && userUnit !== unit && typeof guessed?.value === 'number';
    const isBattery = deviceClass === 'battery' && guessed?.rank === 'battery';
    declared.set(own, {
      topic: own,
      source: own === topic ? undefined : topic,
      alias: own === fieldTopic ? guessed?.alias : undefined,
      ...{ device, deviceId, name, unit, deviceClass, icon, decimals, availability, expireSeconds },
      declaredBy: id,
      isRelayed: hasWildcard(entity.topic) || undefined,
      rank: hidden ? 'hidden' : isBattery ? 'battery' : guessed?.rank === 'sensor' ? 'sensor' : 'known',
      ...value,
      ...(keepsNumber && { value: guessed.value }),
    });
  }
  const isForEntity = declared.size > 0 && !Array.isArray(payload);
  // The order of the fields is kept, so that it does not matter when the declarations came.
  const inPlace = readings.flatMap((reading): Reading | Reading[] => {
    const entity = declared.get(reading.topic);
    declared.delete(reading.topic);
    if (entity || replaced.has(reading)) return entity ?? [];
    const isOwn = reading.alias === undefined || isForEntity;
    const key = reading.path?.split('/').at(-1) ?? '';
    // A template may reach its field through a variable, or work out its result from several.
    const isRead = (): boolean => entities.some(({ template }) => template && isIndirect(template, key));
    const hasTile = isWorthTile(reading) && !(isOwn && isRead());
    return {
      ...(isOwn ? ofDevice(reading, entities, reading.field ?? reading.path) : reading),
      rank: hasTile ? reading.rank : 'hidden',
    };
  });
  return [...inPlace, ...declared.values()];
}
