// Draws with plain writes to the first page of the memory, in the fewest USB reports.
import { Bitmap } from '../../../graphics/bitmap';
import type { Command } from '../../../transports/transport';
import type { DriverSettings, Frame } from '../../contract/driver';
import { BaseDriver } from '../../kit/base-driver';
import { packColumns } from '../../kit/columns';
import type { Instruction } from '../../kit/command-table';
import { CoverPlanner } from '../../kit/planning/cover';
import { linkBytes, REPORT_BYTES } from '../../kit/planning/write-costs';
import { UserCommandTracker } from '../../kit/raw-stream';
import { awaitStartUp } from '../../kit/start-up';
import {
  COMMANDS,
  DEFAULT_SCREEN_MODE,
  displayPosition,
  encode,
  MAX_DATA_BYTES,
  rowsIn,
  stopLineScroll,
} from '../commands';
import { SCREEN, type Gp1219Variant } from '../variants';

const HEADER_BYTES = 8;
/** Eight full reports: long enough that headers cost under 2 %. */
const MAX_WRITE = 8 * REPORT_BYTES;
/** The longest write that there is, in which a user or another program may have been cut off. */
export const FILLER_BYTES = HEADER_BYTES + MAX_DATA_BYTES;
/**
 * What a user's commands can leave that drawing does not remove, in the order to undo it: descriptors can be turned off
 * only in a screen mode that has them. These commands are poorly documented, so they are sent only after a user's.
 */
const EFFECTS = ['descriptors', 'scroll', 'mode'] as const;

/**
 * Completes a write that was cut off. Stray zeros would do, but USB may refuse bytes that are no command, so this is
 * a series of whole commands: each fills one report, and darkens some dots of the memory below the screen.
 */
function filler(length: number): Command[] {
  const data = new Uint8Array(REPORT_BYTES - HEADER_BYTES);
  const write = encode.writeData({ left: 0, top: SCREEN.height, height: 8, data });
  return Array<Command>(Math.ceil(length / REPORT_BYTES)).fill({ ...write, label: 'filler', filler: true });
}

export class Gp1219a01aDriver extends BaseDriver {
  private mayBeMidWrite = false;
  private lastPicture = Bitmap.ofSize(SCREEN);
  private readonly user = new UserCommandTracker(COMMANDS.read, (command) => this.noteEffect(command));
  private readonly planner = new CoverPlanner(SCREEN, {
    rowStep: 8,
    maxDataBytes: MAX_WRITE - HEADER_BYTES,
    cost: (width, height) => linkBytes(HEADER_BYTES + (width * height) / 8, 'reports') / REPORT_BYTES,
  });

  constructor(
    private readonly variant: Gp1219Variant,
    private readonly settings: DriverSettings,
  ) {
    super(SCREEN, MAX_WRITE - HEADER_BYTES);
  }

  override invalidate(): void {
    super.invalidate();
    this.user.repeatUndo();
    this.mayBeMidWrite = true;
  }

  override afterUserCommands(sent: readonly Command[]): void {
    super.afterUserCommands(sent);
    this.user.track(sent);
  }

  protected initialise(_now: number, incompleteBytes: number): Command[] {
    this.lastPicture = Bitmap.ofSize(SCREEN);
    // These end what another program may have left. They are documented, but no public driver has run them.
    const resetsModes = this.variant.isDocumented && this.settings.optimize;
    return [
      ...awaitStartUp(this.settings),
      ...this.completeCommand(incompleteBytes),
      ...(resetsModes ? [encode.allLinesRelease()] : []),
      ...this.resync(),
      ...this.user.takeUndo(EFFECTS),
      ...(resetsModes ? [encode.screenMode({ mode: DEFAULT_SCREEN_MODE })] : []),
      this.clear(),
    ];
  }

  /** The release may reset the display (4-7-2), so it is sent only after a user has selected all-lines scroll mode. */
  protected resync(): Command[] {
    return [...this.completeCommand(), ...this.user.takeUndo(['allLines']), ...displayPosition(0, 0)];
  }

  protected brightness(level: number): Command[] {
    return [encode.brightness({ level })];
  }

  protected draw(frame: Frame): Command[] {
    const { dots } = frame;
    const keep = frame.keep?.dots.includes(1) ? frame.keep : undefined;
    // A user's scroll or descriptors stay until there is something else to show. Undoing them may clear any dot.
    const undo = keep && dots.equals(this.lastPicture) ? [] : this.user.takeUndo(EFFECTS);
    if (undo.length > 0) this.shadow.invalidate();
    this.lastPicture = dots;

    const { boxes, cost } = this.planner.cover(this.shadow.needs({ dots, keep, features: [] }));
    if (!keep && cost > 1 && !dots.dots.includes(1)) return [...undo, this.clear()];
    const writes = boxes.map((box) => {
      this.shadow.record(dots, box);
      return encode.writeData({ ...box, data: packColumns(dots, box, this.settings.bitOrder) });
    });
    return [...undo, ...writes];
  }

  private completeCommand(incompleteBytes = 0): Command[] {
    const length = this.mayBeMidWrite ? Math.max(incompleteBytes, FILLER_BYTES) : 0;
    this.mayBeMidWrite = false;
    return [...this.user.complete(), ...filler(length)];
  }

  private clear(): Command {
    this.shadow.fill(0);
    return encode.clear();
  }

  private noteEffect({ name, fields: { mode, row, count } }: Instruction): void {
    if (name === 'allLinesSelect') this.user.addUndo('allLines', encode.allLinesRelease());
    if (name === 'screenMode') this.user.addUndo('mode', encode.screenMode({ mode: DEFAULT_SCREEN_MODE }));
    if (name === 'descriptors') this.user.addUndo('descriptors', encode.descriptors({}));
    if (name !== 'lineScroll' || mode < 1 || mode > 4 || row < 1 || row > rowsIn(mode)) return;
    if (count > 0) this.user.addUndo('scroll', stopLineScroll(mode, row));
    else this.user.cancelUndo('scroll');
  }
}
