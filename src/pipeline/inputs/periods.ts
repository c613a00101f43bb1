/** The period that a config's backtest takes in its log. @module */
import { InputError } from "../../common/mod.ts";
import { formatTime, type Known, type Period, periodOf } from "../../log/mod.ts";
import { type Config, secondsAt } from "../config/mod.ts";

/** A log that has had no row for this many seconds is more likely out of date than quiet. */
const STALE = 86_400;

/** Chooses periods in the log `name`, and adds to `notes` what the user should know of them. */
export class Periods {
  constructor(
    readonly config: Config,
    readonly known: Known,
    readonly name: string,
    readonly notes: string[],
  ) {}

  /** A backtest that nobody asked for is left out, with a note, where the log cannot give one. */
  async backtest<Made>(make: (period: Period) => Made | Promise<Made>): Promise<Made | undefined> {
    const { backtest } = this.config;
    if (backtest === false) return undefined;
    const { from, to, holdOut } = typeof backtest === "object" ? backtest : {} as never;
    try {
      const choice = { from: secondsAt(from), to: secondsAt(to), holdOut };
      return await make(periodOf(this.known, choice, this.name));
    } catch (error) {
      if (backtest || !(error instanceof InputError)) throw error;
      this.notes.push(`There is no backtest. ${error.message}`);
    }
  }

  async forForecast(): Promise<Period | undefined> {
    const period = await this.backtest((period) => period);
    this.#noteIfStale("asOf", this.known.now);
    if (period) this.#noteIfStale("backtest.to", period.to);
    return period;
  }

  #noteIfStale(key: string, moment: number): void {
    const { end } = this.known;
    if (moment - end <= STALE) return;
    this.notes.push(
      `${key} is ${formatTime(moment)}, but ${this.name} ends at ${formatTime(end)}, so nothing ` +
        `is taken to have been shared in between. Add the later rows, or leave ${key} out.`,
    );
  }
}
