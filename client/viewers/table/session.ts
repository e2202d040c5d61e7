// The page's side of a table: which rows it has, and what its worker is doing.
import type { ByteSource, Part } from '../../source/bytes/byte-source.ts';
import { type Call, openRemote, type Remote } from '../../source/worker/remote.ts';
import type { WorkerName } from '../../source/worker-name.ts';
import type { Arranged, Block, Choices, Column, Row, Shape } from './sheet.ts';
import type { Range, SheetTasks } from './sheet-tasks.ts';

export const BLOCK_ROWS = 200;
/** A wider table is shown so many columns at a time. */
export const PAGE_COLUMNS = 100;
const MAX_BLOCKS = 24;
/** Rows that cost more are fetched only when the visitor says so. */
const ASK_ABOVE = 32 * 2 ** 20;
/** The worker may be silent for some seconds, and longer for each byte that it has got. A sort may take long. */
const PATIENCE = { base: 6000, perByte: 0.005, arranging: 120_000 };

export class Session {
  shape?: Shape;
  /** Why nothing, or nothing more, can be shown. */
  error?: unknown;
  columns: Column[] = [];
  arranged?: Arranged;
  /** Counts the arrangements. */
  version = 0;
  isArranging = false;
  isLoading = false;
  /** The bytes that the rows on screen need, while that is more than allowed. */
  cost?: number;
  /** Of the file, as far as it has been handed to the worker. */
  fetched = 0;
  readonly remote: Remote<SheetTasks>;
  #redraw: () => void;
  #blocks = new Map<string, Row[]>();
  /** Later rows can change a column's type, and earlier cells. These blocks are shown until they are fetched again. */
  #stale = new Set<string>();
  #asking = false;
  /** The costly blocks, with what was allowed when each was asked for. */
  #declined = new Map<string, number>();
  #allowed = ASK_ABOVE;
  #loading: Promise<void> = Promise.resolve();
  #stops = 0;
  #choices?: Choices;

  constructor(worker: WorkerName, redraw: () => void) {
    this.#redraw = redraw;
    this.remote = openRemote(worker, () =>
      this.isArranging ? PATIENCE.arranging : PATIENCE.base + PATIENCE.perByte * this.fetched,
    );
  }

  get count(): number {
    return this.arranged?.count ?? this.shape?.count ?? 0;
  }

  #fail = (error: unknown): void => {
    this.error ??= error;
    this.#redraw();
  };

  /** A source's `read`, for a worker that finds its own way through the file. */
  lend(source: ByteSource, signal: AbortSignal): (start: number, length: number) => Promise<Part> {
    return async (start, length) => {
      const part = await source.read(start, length, signal);
      this.fetched += part.bytes.length;
      return { ...part, bytes: part.bytes.slice() };
    };
  }

  async open<Args extends unknown[]>(...args: Args): Promise<void> {
    await (this.remote.call as Call<SheetTasks<Args>>)('open', ...args).then((shape) => {
      this.shape = shape;
      this.#redraw();
    }, this.#fail);
  }

  #reshape(shape: Shape): void {
    if (shape.columnCount !== this.shape?.columnCount) this.#blocks.clear();
    this.shape = shape;
  }

  /** Loads rows for as long as `wants` says, or until `stop`. */
  loadWhile(wants: (shape: Shape) => boolean): Promise<void> {
    const stops = this.#stops;
    const goesOn = (): boolean =>
      Boolean(this.shape?.canLoad && !this.error && stops === this.#stops && wants(this.shape));
    this.#loading = this.#loading
      .then(async () => {
        while (goesOn()) {
          this.isLoading = true;
          this.#redraw();
          this.#reshape(await this.remote.call('load'));
        }
      })
      .catch(this.#fail)
      .then(() => {
        if (this.isLoading) this.#stale = new Set(this.#blocks.keys());
        this.isLoading = false;
        this.#redraw();
      });
    return this.#loading;
  }

  cover = (): Promise<void> => this.loadWhile(({ canLoad }) => canLoad === 'covered');

  stop = (): void => {
    this.#stops++;
  };

  /** Takes the sort and the filter past what they cover unasked. */
  async coverAll(): Promise<void> {
    await this.loadWhile(() => true);
    if (this.#choices) await this.arrange({ ...this.#choices });
  }

  async arrange(choices: Choices): Promise<void> {
    const isChosen = Boolean(choices.sort || choices.filter);
    if (!isChosen && choices.hasHeader === undefined && !this.#choices) return;
    this.#choices = choices;
    this.isArranging = true;
    this.#redraw();
    if (isChosen) await this.cover();
    if (choices !== this.#choices) return;
    await this.remote.call('arrange', choices).then(({ shape, arranged }) => {
      Object.assign(this, { shape, arranged, cost: undefined, version: this.version + 1 });
      this.#blocks.clear();
      this.#declined.clear();
    }, this.#fail);
    this.isArranging = choices !== this.#choices;
    this.#redraw();
  }

  allow(): void {
    this.#allowed = this.cost ?? this.#allowed;
    this.cost = undefined;
    this.#redraw();
  }

  #keep(key: string, { columns, rows, cost }: Block): void {
    this.columns = columns;
    if (!rows) this.cost = Math.max(this.cost ?? 0, cost ?? 0);
    if (rows) this.#blocks.set(key, rows);
    if (this.#blocks.size > MAX_BLOCKS) this.#blocks.delete(this.#blocks.keys().next().value ?? '');
  }

  /** One block at a time, so that a fast scroll fetches nothing of what it passes. */
  #fetch(key: string, rows: Range, firstColumn: number): void {
    if (this.#asking || this.error || this.isArranging) return;
    this.#asking = true;
    this.#stale.delete(key);
    const { version } = this;
    this.remote
      .call('block', rows, [firstColumn, firstColumn + PAGE_COLUMNS], this.#allowed)
      .then((block) => {
        this.#asking = false;
        if (version === this.version) this.#keep(key, block);
        if (!block.rows) this.#declined.set(key, this.#allowed);
        this.#redraw();
      }, this.#fail);
  }

  /** Undefined while its block is on its way. */
  rowAt(index: number, firstColumn: number): Row | undefined {
    const start = index - (index % BLOCK_ROWS);
    const key = `${start} ${firstColumn}`;
    const block = this.#blocks.get(key);
    const row = block?.[index - start];
    const isDue = !block || this.#stale.has(key) || (!row && index < this.count);
    if (isDue && this.#declined.get(key) !== this.#allowed)
      this.#fetch(key, [start, start + BLOCK_ROWS], firstColumn);
    return row;
  }
}
