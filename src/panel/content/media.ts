// A media tile's track, from a Home Assistant media player or from any object with a title.
import { SECOND_MS } from '../../base/time';
import { readBoolean, readNumber } from '../../base/values';
import { readClockDuration, readTime } from '../meaning/time';
import { capitalised } from '../meaning/words';
import { MAX_LABEL, type Json } from '../reading/reading';
import { NO_VALUE, type TimedContent } from './content';
import { asRecord } from './json';
import { wordFor } from './vocabulary';

export interface Player {
  /** `playing`, `paused`, or another of Home Assistant's states. */
  readonly state: string;
  readonly title?: string;
  readonly artist?: string;
  /** In seconds. */
  readonly position?: number;
  readonly duration?: number;
  /** When the position was true, in milliseconds since 1970. */
  readonly positionAt?: number;
}

const STATES = new Map(
  Object.entries({
    play: 'playing',
    buffering: 'playing',
    pause: 'paused',
    paused_playback: 'paused',
    stop: 'stopped',
  }),
);
const PLAYER_STATE = /^(?:playing|paused|stopped|idle|off|on|standby|unavailable|unknown)$/;

/** Players differ in letter case, and Home Assistant puts `media_` in front. */
function withPlainNames(given: unknown): Json {
  const entries = Object.entries(asRecord(given)).slice(0, 200);
  return Object.fromEntries(
    entries.map(([name, value]) => [name.toLowerCase().replace(/^media_|_/g, ''), value]),
  );
}

function words(given: unknown): string | undefined {
  const parts = [given].flat().map((one) => asRecord(one).name ?? one);
  const texts = parts.filter((one) => typeof one === 'string' || typeof one === 'number');
  return texts.join(', ').trim().slice(0, MAX_LABEL) || undefined;
}

function seconds(given: unknown, milliseconds: unknown): number | undefined {
  const clock =
    typeof given === 'string'
      ? (readClockDuration(given) ?? readClockDuration(`0:${given.padStart(5, '0')}`))
      : undefined;
  const ms = readNumber(milliseconds);
  return readNumber(given) ?? clock ?? (ms === undefined ? undefined : ms / SECOND_MS);
}

/** Undefined if the payload has neither a title nor a player's state. */
export function readPlayer(payload: unknown): Player | undefined {
  const outer = withPlainNames(payload);
  const all = {
    ...withPlainNames(outer.attributes ?? outer.currenttrack ?? outer.track ?? outer.item),
    ...outer,
  };
  // Spotify calls the title `name`, which elsewhere is the player's.
  const title = words(all.title ?? all.track ?? all.song ?? all.channel ?? (all.artists && all.name));
  const artist = words(all.artist ?? all.artists ?? all.albumartist ?? all.seriestitle);
  const said = words(all.state ?? all.status ?? all.playbackstate ?? all.transportstate)?.toLowerCase();
  const isPaused = readBoolean(all.playing ?? all.isplaying) === false;
  const state = STATES.get(said ?? '') ?? said ?? (isPaused ? 'paused' : 'playing');
  // Some players say that they have stopped by an empty title.
  if ((title ?? artist) === undefined && !(said && PLAYER_STATE.test(state)))
    return 'title' in all ? { state: 'stopped' } : undefined;
  return {
    state,
    title: title ?? artist,
    artist: title === undefined ? undefined : artist,
    position: seconds(
      all.position ?? all.elapsed ?? all.elapsedtime,
      all.seek ?? all.progressms ?? all.positionms,
    ),
    duration: seconds(all.duration ?? all.length, all.durationms),
    positionAt:
      typeof all.positionupdatedat === 'string' ? readTime(all.positionupdatedat)?.epochMs : undefined,
  };
}

export function mediaContent(
  data: unknown,
  locale: string | undefined,
  receivedAt: number,
  now: number,
): TimedContent {
  const {
    state = '',
    title,
    artist = '',
    position,
    duration = 0,
    positionAt = receivedAt,
  } = readPlayer(data) ?? {};
  if (title === undefined || /^(?:stopped|idle|off|standby|unavailable|unknown)$/.test(state)) {
    const text = /^(?:unavailable|unknown|)$/.test(state)
      ? NO_VALUE
      : (wordFor(state, locale) ?? capitalised(state));
    return { kind: 'media', text, icon: 'music', track: { title: text, artist: '' } };
  }
  const text = artist ? `${artist} - ${title}` : title;
  const icon = state === 'paused' ? 'pause' : 'music';
  if (position === undefined || duration <= 0) return { kind: 'media', text, icon, track: { title, artist } };
  const isRunning = state === 'playing';
  const positionMs = Math.max(0, position * SECOND_MS + (isRunning ? Math.max(0, now - positionAt) : 0));
  const progress = { position: Math.min(Math.floor(positionMs / SECOND_MS), duration), duration };
  const until =
    isRunning && progress.position < duration ? now + SECOND_MS - (positionMs % SECOND_MS) : undefined;
  return { kind: 'media', text, icon, track: { title, artist, progress }, until };
}
