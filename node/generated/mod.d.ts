// Written by `deno task node`. Do not edit.
// deno-lint-ignore-file

/** A community plan's score on the user graph. */
export interface AuditScore {
  /** (this reach − the community model's) / the community model's; null if that is 0. */
  readonly deviation: null | number;
  /** Expected targets reached with no plan. */
  readonly baseline: Estimate;
  /** Expected targets reached with the plan. */
  readonly reached: Estimate;
  /** Their difference, paired on the same scenarios. */
  readonly prevented: Estimate;
}

/** One cell's answer. The fields about bounds are null for a method that proves none. */
export interface CellResult {
  readonly id: string;
  readonly parameters: Parameters;
  /** The sizes used, whether given or chosen by the pilot; null for `exact` or a `horizon`. */
  readonly samples: SampleSizes | null;
  /** User arcs blocked. */
  readonly edgeCost: number;
  /** Sources suspended with `sourceBudget`. */
  readonly sourceCost: number;
  /** What the plan takes from `accountBudget`. */
  readonly accountCost: number;
  /** The plans that the bounds cover, such as `up to 5 blocked arcs and 2 suspended accounts`. */
  readonly scope: string;
  /** The trials' proven bounds, with a t-interval. */
  readonly lowerBound: Estimate | null;
  /** (reached − lowerBound) / reached, and its one-sided 95% limit. May be negative. */
  readonly gap: null | {
    readonly estimate: number;
    readonly high: number;
  };
  /** The trials' own baseline less their proven bound. */
  readonly preventable: Estimate | null;
  /** prevented / preventable; 1 when nothing is preventable. */
  readonly captured: null | number;
  /** The 95% interval of `captured`. The plan gets at least `capturedLow` of the best effect. */
  readonly capturedLow: null | number;
  readonly capturedHigh: null | number;
  /** At user level, if `saa` spends one budget: every budget up to 100, and evenly spaced ones beyond. */
  readonly curve?: ReadonlyArray<{
    readonly budget: number;
    /** What the plan's best actions within the budget prevent, on the final sample or by the forecast. */
    readonly prevented: number;
    /** The most that any plan within it could. Never less than `prevented`. */
    readonly preventable: number;
  }>;
  /** How bad a bad day is. Null for `exact`, which draws no scenarios. */
  readonly percentiles: null | {
    baseline: {
      readonly median: number;
      readonly p95: number;
      readonly p99: number;
    };
    reached: {
      readonly median: number;
      readonly p95: number;
      readonly p99: number;
    };
  };
  /** With a `horizon`: the ISO times between which the figures above count harmful shares. */
  readonly window?: {
    readonly from: string;
    readonly to: string;
  };
  /** With a log: how a plan made in the same way did on stories that it had not seen. */
  readonly backtest?: {
    /** ISO times. */
    readonly from: string;
    readonly to: string;
    /** A standing plan has one, in which only the stories that start in it are replayed. */
    readonly windows: number;
    /** The harmful stories and shares of the replay, and with `labels` its benign shares. */
    readonly stories: number;
    readonly shares: number;
    readonly benignShares?: number;
    /** The fraction of the harmful shares that the model or the forecasts expected to prevent. */
    readonly promised: number;
    /** The fraction of the harmful shares that was lost, and with `labels` that of the benign ones. */
    readonly prevented: Estimate;
    readonly collateral?: Estimate;
    /** How many different accounts were ever listed. */
    readonly accounts: number;
    /** With a `horizon` and `saa`: the least `captured` of any window's plan. */
    readonly captured?: number;
    /** `prevented` for `method: reshares` with no lookback, within the same budgets. */
    readonly reshares: Estimate;
    /** `prevented` less `reshares`, paired on the same stories. */
    readonly advantage: Estimate;
    /** Of `reshares` with a lookback of one horizon, 7 days, 30 days or all, the one that did best. */
    readonly rival: {
      readonly lookback: string;
      /** The cell's `prevented` less the rival's, paired on the same stories. */
      readonly advantage: Estimate;
      /** How many different accounts were ever listed. */
      readonly accounts: number;
      /** The fraction of the harmful shares that was lost, and with `labels` that of the benign ones. */
      readonly prevented: Estimate;
      readonly collateral?: Estimate;
    };
    /** The better of `strikes` with a lookback of 30 days, and with all. */
    readonly strikes?: {
      readonly lookback: string;
      /** The cell's `prevented` less the rival's, paired on the same stories. */
      readonly advantage: Estimate;
      /** How many different accounts were ever listed. */
      readonly accounts: number;
      /** The fraction of the harmful shares that was lost, and with `labels` that of the benign ones. */
      readonly prevented: Estimate;
      readonly collateral?: Estimate;
    };
  };
  /** With `alternatives`: the plan in each world, the cell's own first. */
  readonly worlds?: ReadonlyArray<{
    readonly parameters: {
      readonly sources: "fitted" | {
        readonly anyone: number;
      } | {
        readonly chances: string;
      } | {
        readonly ids: ReadonlyArray<string>;
      } | {
        readonly largestCommunities: number;
      } | {
        readonly path: string;
      } | {
        readonly topDegree: number;
      };
      readonly disbelief: "fitted" | "weighted-cascade" | number | {
        readonly column: string;
      } | {
        readonly count: string;
      };
      readonly success: number | {
        readonly column: string;
      };
      /** There only if the config gives it. */
      readonly diffusion?: "cascade" | "threshold";
    };
    readonly prevented: Estimate;
    /** What the best plan found for this world prevents in it. */
    readonly best: Estimate;
    /** prevented / best; null if nothing can be prevented. */
    readonly share: null | number;
  }>;
  /** With `objective: robust`. */
  readonly robust?: {
    /** The least share over the worlds. */
    readonly share: number;
    /** No plan within `scope` has a higher one. Null for a method that proves none. */
    readonly bound: null | number;
    /** The 95% interval of `bound`. */
    readonly boundLow: null | number;
    readonly boundHigh: null | number;
  };
  /** With `objective: cvar`. `gap` and `captured` are then null, and `trials` are for the mean. */
  readonly cvar?: Cvar;
  /** Table 2's columns, over the blocked arcs of the cell's level. */
  readonly blocked: {
    readonly count: number;
    readonly meanCost: null | number;
    /** Of the communities at both ends, less the sources. Null at user level. */
    readonly medianCommunitySize: null | number;
  };
  readonly trials: ReadonlyArray<TrialSummary>;
  /** The bound from the parts of all the trials together, if they have any. */
  readonly pooled?: {
    baseline: number;
    scenarios: number;
    bound: number;
  };
  /** Whether the clock stopped a solve. The bound holds, but a rerun elsewhere may differ. */
  readonly timedOut: boolean;
  readonly audit?: {
    tied: AuditScore;
    independentBetween: AuditScore;
    independentEverywhere: AuditScore;
  };
  /** What a reader should know about this cell, in sentences. */
  readonly notes: ReadonlyArray<string>;
  /** Expected targets reached with no plan. */
  readonly baseline: Estimate;
  /** Expected targets reached with the plan. */
  readonly reached: Estimate;
  /** Their difference, paired on the same scenarios. */
  readonly prevented: Estimate;
}

/** A cell's bad days. */
export interface Cvar {
  /** How low any plan within `scope` could get `reached`. Null for a method that proves no bound. */
  readonly lowerBound: Estimate | null;
  /** The plan takes at least this fraction of what the best plan could off the worst scenarios. */
  readonly capturedLow: null | number;
  /** For a method that optimises: the plan of `objective: expected`, on the same scenarios. */
  readonly meanPlan?: {
    /** Whether the cell's plan is that very plan. */
    readonly isSame: boolean;
    /** Its mean reach, and its CVaR. */
    readonly reached: Estimate;
    readonly cvar: Estimate;
    /** How much lower the cell's CVaR is, and how much higher its mean. Either may be negative. */
    readonly gain: Estimate;
    readonly cost: Estimate;
  };
  /** The reach that at most the fraction `beyond` of the scenarios pass, for ever smaller ones. */
  readonly quantiles: ReadonlyArray<{
    readonly beyond: number;
    readonly baseline: number;
    readonly reached: number;
    readonly meanPlan?: number;
  }>;
  readonly tail: number;
  /** Expected targets reached with no plan. */
  readonly baseline: Estimate;
  /** Expected targets reached with the plan. */
  readonly reached: Estimate;
}

/** The mean reach in the worst `tail` of the scenarios, with no plan and with a plan. */
export interface CvarScore {
  readonly tail: number;
  /** Expected targets reached with no plan. */
  readonly baseline: Estimate;
  /** Expected targets reached with the plan. */
  readonly reached: Estimate;
}

/** A mean with its 95% interval. */
export interface Estimate {
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

/** How to score a plan. */
export interface EvaluateOptions {
  /** A cell of the grid: its id, or its place from 1. Needed when there are several. */
  readonly cell?: number | string;
  /** Default: the cell's own final sample, so that a run's plan gets the run's figures. */
  readonly scenarios?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Worker threads; 0 works on the calling thread. Default: a core each, as memory allows. */
  readonly workers?: number;
  /** Told how the files were read, before the work starts. */
  readonly onNote?: (note: string) => void;
  /** Count the rows whose user or arc is not in the graph, and score the rest. Default: refuse. */
  readonly skipMissing?: boolean;
}

/** Any plan's score. */
export interface Evaluation {
  readonly formatVersion: 1;
  /** The size of the sample; null for `method: exact` or a `horizon`, which need none. */
  readonly scenarios: null | number;
  /** With `objective: cvar`: the same for the worst scenarios. */
  readonly cvar?: CvarScore;
  /** With a log: the plan, held through the backtest. Its rivals may spend what it costs. */
  readonly backtest?: {
    /** ISO times. */
    readonly from: string;
    readonly to: string;
    /** A standing plan has one, in which only the stories that start in it are replayed. */
    readonly windows: number;
    /** The harmful stories and shares of the replay, and with `labels` its benign shares. */
    readonly stories: number;
    readonly shares: number;
    readonly benignShares?: number;
    /** The fraction of the harmful shares that the model or the forecasts expected to prevent. */
    readonly promised: number;
    /** The fraction of the harmful shares that was lost, and with `labels` that of the benign ones. */
    readonly prevented: Estimate;
    readonly collateral?: Estimate;
    /** How many different accounts were ever listed. */
    readonly accounts: number;
    /** With a `horizon` and `saa`: the least `captured` of any window's plan. */
    readonly captured?: number;
    /** `prevented` for `method: reshares` with no lookback, within the same budgets. */
    readonly reshares: Estimate;
    /** `prevented` less `reshares`, paired on the same stories. */
    readonly advantage: Estimate;
    /** Of `reshares` with a lookback of one horizon, 7 days, 30 days or all, the one that did best. */
    readonly rival: {
      readonly lookback: string;
      /** The cell's `prevented` less the rival's, paired on the same stories. */
      readonly advantage: Estimate;
      /** How many different accounts were ever listed. */
      readonly accounts: number;
      /** The fraction of the harmful shares that was lost, and with `labels` that of the benign ones. */
      readonly prevented: Estimate;
      readonly collateral?: Estimate;
    };
    /** The better of `strikes` with a lookback of 30 days, and with all. */
    readonly strikes?: {
      readonly lookback: string;
      /** The cell's `prevented` less the rival's, paired on the same stories. */
      readonly advantage: Estimate;
      /** How many different accounts were ever listed. */
      readonly accounts: number;
      /** The fraction of the harmful shares that was lost, and with `labels` that of the benign ones. */
      readonly prevented: Estimate;
      readonly collateral?: Estimate;
    };
  };
  /** With `skipMissing`: the plan's rows whose user or arc is not in the graph. */
  readonly skipped?: number;
  readonly notes: ReadonlyArray<string>;
  /** Expected targets reached with no plan. */
  readonly baseline: Estimate;
  /** Expected targets reached with the plan. */
  readonly reached: Estimate;
  /** Their difference, paired on the same scenarios. */
  readonly prevented: Estimate;
  readonly edgeCost: number;
  readonly sourceCost: number;
  readonly accountCost: number;
}

/** A graphology graph, with the options that a file would have. */
export interface GraphInMemory {
  readonly graphology: AbstractGraph;
  directed?: boolean;
  reverse?: boolean;
  largestComponent?: boolean;
}

/**
 * Something the user gave us cannot be used. The message names the cause and the fix, and starts
 * with `file:line:` where there is one. The CLI prints it without a stack and exits with 2.
 */
export class InputError extends Error {
  readonly name: "InputError";
}

/** What a stage, or a whole run, used. */
export interface Meter {
  readonly invocations: number;
  /** Tries that Step Functions had to repeat, as when Lambda throttled them. */
  readonly retries: number;
  /** Summed over invocations, start-up included. */
  readonly seconds: number;
  /** The part of `seconds` spent on the work itself: inputs, tasks and results. */
  readonly workSeconds: number;
  readonly gbSeconds: number;
  /** The largest resident size of any process. */
  readonly peakMemoryMb: number;
  readonly requests: {
    get: number;
    put: number;
    list: number;
    delete: number;
  };
}

/** What a run gave. */
export interface Outcome {
  /** Cells that could not be finished are in `results.failed`. */
  readonly results: Results;
  readonly usage: Usage;
  /** Each cell's plan, by the cell's id, with the most valuable action first. */
  readonly plans: ReadonlyMap<string, ReadonlyArray<PlanRow>>;
  /** Why cells failed; empty if none did. */
  readonly message: string;
}

/** A cell's config values, under the config's names. A path is cut down to its file name. */
export interface Parameters {
  readonly level: "community" | "user";
  readonly method:
    | "degree"
    | "exact"
    | "greedy"
    | "h-index"
    | "random"
    | "reshares"
    | "saa"
    | "strikes";
  readonly objective: "cvar" | "expected" | "robust";
  readonly coupling: "independent" | "tied";
  readonly targets: "all" | {
    readonly ids: ReadonlyArray<string>;
  } | {
    readonly path: string;
  };
  readonly suspension: "remove" | "silence";
  readonly edgeBudget: "unlimited" | number;
  readonly sourceBudget: "unlimited" | number;
  readonly accountBudget: "unlimited" | number;
  readonly accountAction: "suspend" | "throttle";
  readonly randomSeed: number;
  /** There only with an objective that has a tail. */
  readonly tail?: number;
  /** These are there only if the config gives them. */
  readonly horizon?: string;
  readonly delay?: 0 | string;
  readonly lookback?: string;
  readonly collateralWeight?: number;
  readonly strikes?: number;
  readonly sources: "fitted" | {
    readonly anyone: number;
  } | {
    readonly chances: string;
  } | {
    readonly ids: ReadonlyArray<string>;
  } | {
    readonly largestCommunities: number;
  } | {
    readonly path: string;
  } | {
    readonly topDegree: number;
  };
  readonly disbelief: "fitted" | "weighted-cascade" | number | {
    readonly column: string;
  } | {
    readonly count: string;
  };
  readonly success: number | {
    readonly column: string;
  };
  /** There only if the config gives it. */
  readonly diffusion?: "cascade" | "threshold";
}

/** The path P_n of Figure 2, by its arcs, starting at the source. */
export interface Path {
  /** p^α for each arc. */
  readonly disbelief: ArrayLike<number>;
  /** p^ξ for each arc. */
  readonly success: ArrayLike<number>;
}

/** The arc to block. */
export interface PathSolution {
  /** Numbered from 0. Of equally good arcs, the first. */
  readonly arc: number;
  /** Expected targets reached with that arc blocked. */
  readonly expected: number;
  /** The same for each arc of the path. */
  readonly expectedByArc: Float64Array;
  /** Expected targets reached with no arc blocked. */
  readonly baseline: number;
  /** How many arcs, from the source on, it was chosen from. */
  readonly examined: number;
}

/**
 * The path of a pipeline file, or the same keys in an object, whose paths are relative to the
 * current folder. Its `graph` may be a graphology graph, whose edge attributes are its columns.
 */
export type Pipeline = string | {
  name?: string;
  randomSeed?: number;
  success?: number | {
    column: string;
  };
  log?: {
    path: string;
    where?: {
      [key: string]: Array<boolean | number | string> | boolean | number | string;
    };
    labels?: {
      harmful: Array<boolean | number | string> | boolean | number | string;
      column?: string;
      benign?: Array<boolean | number | string> | boolean | number | string;
    };
    sliceRows?: number;
    member?: string;
    delimiter?: string;
    encoding?: string;
    layout?: string | {
      rows?: string;
      details?: {
        [key: string]: string;
      };
      patterns?: {
        name?: string;
        date?: string;
        story?: string;
        time?: string;
        user?: string;
        parent?: string;
        post?: string;
        parentPost?: string;
        origin?: string;
        parentName?: string;
      };
      skip?: {
        [key: string]: string;
      };
      skipped?: string;
      unprompted?: {
        [key: string]: string;
      };
      expect?: {
        [key: string]: string;
      };
      ignore?: Array<number | string>;
      name?: Array<string> | number | string;
      date?: Array<string> | number | string;
      story?: Array<string> | number | string;
      time?: Array<string> | number | string;
      user?: Array<string> | number | string;
      parent?: Array<string> | number | string;
      post?: Array<string> | number | string;
      parentPost?: Array<string> | number | string;
      origin?: Array<string> | number | string;
      parentName?: Array<string> | number | string;
    };
    columns?: {
      name?: Array<string> | number | string;
      date?: Array<string> | number | string;
      story?: Array<string> | number | string;
      time?: Array<string> | number | string;
      user?: Array<string> | number | string;
      parent?: Array<string> | number | string;
      post?: Array<string> | number | string;
      parentPost?: Array<string> | number | string;
      origin?: Array<string> | number | string;
      parentName?: Array<string> | number | string;
    };
    ignore?: Array<number | string>;
    timeFormat?: "compact" | "day-first" | "month-first" | "snowflake" | "spreadsheet" | "unix";
    timeZone?: string;
    spelling?: "exact" | "loose" | "usual";
    maxUnusable?: number;
    followQuotes?: boolean;
  };
  backtest?: boolean | {
    from?: number | string;
    holdOut?: number;
    to?: number | string;
  };
  saa?: {
    trials?: number;
    scenarios?: number;
    refinement?: number;
    screening?: number;
    final?: number;
    sampling?: "latin" | "plain";
  };
  strikes?: number;
  horizon?: string;
  asOf?: number | string;
  acted?: {
    path: string;
  };
  delay?: 0 | string;
  collateralWeight?: number;
  lookback?: string;
  level?: "community" | "user";
  communities?: "cnm" | "louvain" | {
    path: string;
  };
  coupling?: "independent" | "tied";
  sources?: "fitted" | {
    anyone: number;
  } | {
    chances: string;
  } | {
    ids: Array<string>;
  } | {
    largestCommunities: number;
  } | {
    path: string;
  } | {
    topDegree: number;
  };
  targets?: "all" | {
    ids: Array<string>;
  } | {
    path: string;
  };
  suspension?: "remove" | "silence";
  diffusion?: "cascade" | "threshold";
  disbelief?: "fitted" | "weighted-cascade" | number | {
    column: string;
  } | {
    count: string;
  };
  edgeBudget?: "unlimited" | number;
  sourceBudget?: "unlimited" | number;
  accountBudget?: "unlimited" | number;
  accountAction?: "suspend" | "throttle";
  accounts?: {
    path: string;
  };
  protected?: {
    ids: Array<string>;
  } | {
    path: string;
  };
  alternatives?:
    | Array<{
      diffusion?: Array<"cascade" | "threshold">;
      sources?: Array<
        "fitted" | {
          anyone: number;
        } | {
          chances: string;
        } | {
          ids: Array<string>;
        } | {
          largestCommunities: number;
        } | {
          path: string;
        } | {
          topDegree: number;
        }
      >;
      disbelief?:
        | Array<
          "fitted" | "weighted-cascade" | number | {
            column: string;
          } | {
            count: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
      success?:
        | Array<
          number | {
            column: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
    }>
    | {
      diffusion?: Array<"cascade" | "threshold">;
      sources?: Array<
        "fitted" | {
          anyone: number;
        } | {
          chances: string;
        } | {
          ids: Array<string>;
        } | {
          largestCommunities: number;
        } | {
          path: string;
        } | {
          topDegree: number;
        }
      >;
      disbelief?:
        | Array<
          "fitted" | "weighted-cascade" | number | {
            column: string;
          } | {
            count: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
      success?:
        | Array<
          number | {
            column: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
    };
  objective?: "cvar" | "expected" | "robust";
  tail?: number;
  method?: "degree" | "exact" | "greedy" | "h-index" | "random" | "reshares" | "saa" | "strikes";
  precision?: number;
  solver?: {
    gap?: number;
    effort?: number;
    timeLimit?: number;
    use?: "auto" | "large-scale" | "mip";
    without?: Array<string>;
  };
  audit?: boolean | {
    scenarios?: number;
  };
  grid?:
    | Array<{
      horizon?: Array<string>;
      delay?: Array<0 | string>;
      method?: Array<
        "degree" | "exact" | "greedy" | "h-index" | "random" | "reshares" | "saa" | "strikes"
      >;
      lookback?: Array<string>;
      collateralWeight?: Array<number> | {
        from: number;
        to: number;
        step: number;
      };
      objective?: Array<"cvar" | "expected" | "robust">;
      tail?: Array<number> | {
        from: number;
        to: number;
        step: number;
      };
      accountAction?: Array<"suspend" | "throttle">;
      accountBudget?: Array<"unlimited" | number> | {
        from: number;
        to: number;
        step: number;
      };
      sourceBudget?: Array<"unlimited" | number> | {
        from: number;
        to: number;
        step: number;
      };
      edgeBudget?: Array<"unlimited" | number> | {
        from: number;
        to: number;
        step: number;
      };
      diffusion?: Array<"cascade" | "threshold">;
      sources?: Array<
        "fitted" | {
          anyone: number;
        } | {
          chances: string;
        } | {
          ids: Array<string>;
        } | {
          largestCommunities: number;
        } | {
          path: string;
        } | {
          topDegree: number;
        }
      >;
      disbelief?:
        | Array<
          "fitted" | "weighted-cascade" | number | {
            column: string;
          } | {
            count: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
      success?:
        | Array<
          number | {
            column: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
      level?: Array<"community" | "user">;
      coupling?: Array<"independent" | "tied">;
    }>
    | {
      horizon?: Array<string>;
      delay?: Array<0 | string>;
      method?: Array<
        "degree" | "exact" | "greedy" | "h-index" | "random" | "reshares" | "saa" | "strikes"
      >;
      lookback?: Array<string>;
      collateralWeight?: Array<number> | {
        from: number;
        to: number;
        step: number;
      };
      objective?: Array<"cvar" | "expected" | "robust">;
      tail?: Array<number> | {
        from: number;
        to: number;
        step: number;
      };
      accountAction?: Array<"suspend" | "throttle">;
      accountBudget?: Array<"unlimited" | number> | {
        from: number;
        to: number;
        step: number;
      };
      sourceBudget?: Array<"unlimited" | number> | {
        from: number;
        to: number;
        step: number;
      };
      edgeBudget?: Array<"unlimited" | number> | {
        from: number;
        to: number;
        step: number;
      };
      diffusion?: Array<"cascade" | "threshold">;
      sources?: Array<
        "fitted" | {
          anyone: number;
        } | {
          chances: string;
        } | {
          ids: Array<string>;
        } | {
          largestCommunities: number;
        } | {
          path: string;
        } | {
          topDegree: number;
        }
      >;
      disbelief?:
        | Array<
          "fitted" | "weighted-cascade" | number | {
            column: string;
          } | {
            count: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
      success?:
        | Array<
          number | {
            column: string;
          }
        >
        | {
          from: number;
          to: number;
          step: number;
        };
      level?: Array<"community" | "user">;
      coupling?: Array<"independent" | "tied">;
    };
  schedule?: string | {
    cron: string;
    timezone?: string;
  };
  notify?: boolean | {
    email: Array<string> | string;
  };
  memoryMb?: number;
  shardSeconds?: number;
  maxCost?: number;
  prices?: {
    gbSecond?: number;
    invocation?: number;
    get?: number;
    put?: number;
    list?: number;
    stateTransition?: number;
  };
  graph?: AbstractGraph | GraphInMemory | {
    path?: string;
    generate?: {
      model?: "costars" | "followers";
      users?: number;
      arcs?: number;
      randomSeed?: number;
    };
    directed?: boolean;
    reverse?: boolean;
    largestComponent?: boolean;
    format?:
      | "adjacency-list"
      | "edge-list"
      | "gdf"
      | "gexf"
      | "gml"
      | "graphml"
      | "matrix"
      | "matrix-market"
      | "node-link"
      | "pajek";
    columns?: {
      from: number | string;
      to: number | string;
    };
    member?: string;
    ignore?: Array<number | string>;
    separator?: string;
    header?: boolean;
    labels?: boolean;
    delimiter?: string;
    encoding?: string;
  };
};

/** One row of a plan. Only a block has `to`. */
export interface PlanRow {
  readonly action: "block" | "suspend" | "throttle";
  readonly from: string;
  readonly to?: string;
}

/** How far a stage has come. */
export interface Progress {
  readonly stage: "audit" | "final" | "fit" | "read" | "replay" | "screen" | "solve";
  readonly shardsDone: number;
  readonly shards: number;
  /** The fraction of the stage's expected work that is done, from 0 to 1. */
  readonly share: number;
}

/** `results.json`. Equal inputs give equal bytes. */
export interface Results {
  readonly formatVersion: 1;
  readonly name: string;
  readonly graph: {
    readonly users: number;
    readonly arcs: number;
    /** Whether the network was generated. */
    readonly synthetic: boolean;
    /** Null when no cell needs communities. */
    readonly communities: null | number;
    readonly modularity: null | number;
  };
  /** With a log: its size, and how well the fit predicts. */
  readonly log?: {
    readonly stories: number;
    readonly shares: number;
    /** The shares that start their story. */
    readonly starts: number;
    readonly hasParents: boolean;
    /** The model's expected reach with no plan, which is set as near `shares / stories` as it can be. */
    readonly reach: number;
    /** How many users start in the model, on average, to give that reach. */
    readonly starters: number;
    /** `starters` holds the weight of each guess at who starts. Absent if no cell needs a fit. */
    readonly settings?: {
      /** The k of an arc, of a tail and of a head: the successes that the prior is worth. */
      readonly arc: number;
      readonly tail: number;
      readonly head: number;
      /** 0 if being one of many arcs into a head lowers no belief; 1 for weighted cascade. */
      readonly crowding: number;
      /** The stories after which a starter's own audience counts as much as the usual one. */
      readonly damping: number;
      readonly starters: {
        readonly [key: string]: number;
      };
    };
    /** Absent if the log is too short. */
    readonly prediction?: {
      readonly stories: number;
      /** The reshares that were scored. */
      readonly shares: number;
      /** The fraction of those that went along arcs not seen before. */
      readonly newReaders: number;
      /** The one disbelief that suits these stories best. */
      readonly constantDisbelief: number;
      /** Higher is better. */
      readonly logLikelihood: {
        fitted: number;
        constant: number;
        weightedCascade: number;
      };
    };
  };
  /** With a log: the moment that the plans were made for, in ISO form. */
  readonly asOf?: string;
  /** With `acted`, if the log has time on both sides of an action. */
  readonly acted?: {
    /** The ISO time of the first action, around which every harmful row is counted. */
    readonly from: string;
    readonly days: number;
    /** For each action, the rows of its account and those that name it as parent. */
    readonly accounts: ReadonlyArray<{
      readonly before: number;
      readonly since: number;
      readonly user: string;
      readonly name?: string;
      readonly from: string;
      readonly until?: string;
      readonly days: number;
    }>;
    /** Whom those accounts' former resharers have reshared most since, and how many of them did. */
    readonly successors: ReadonlyArray<{
      readonly before: number;
      readonly since: number;
      readonly user: string;
      readonly name?: string;
      readonly readers: number;
    }>;
    readonly before: number;
    readonly since: number;
  };
  readonly cells: ReadonlyArray<CellResult>;
  /** Cells that could not be finished. Running again retries them. */
  readonly failed: ReadonlyArray<{
    readonly id: string;
    readonly parameters: Parameters;
  }>;
}

/** How to run a pipeline. */
export interface RunOptions {
  /** A folder or `s3://…` that keeps the work, so that a later run resumes. Default: keep none. */
  readonly store?: string;
  /** A folder for the output files. Default: write none. */
  readonly out?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Worker threads; 0 works on the calling thread. Default: a core each, as memory allows. */
  readonly workers?: number;
  /** Told how the files were read, before the work starts. */
  readonly onNote?: (note: string) => void;
}

/** M, n, N and N of the paper's section 4, and one addition. */
export interface SampleSizes {
  readonly trials: number;
  readonly scenarios: number;
  /** The scenarios of one more solve, which adds a candidate and no bound; 0 for none. */
  readonly refinement: number;
  readonly screening: number;
  readonly final: number;
}

/** A plan's score on one sample. */
export interface Score {
  /** Expected targets reached with no plan. */
  readonly baseline: Estimate;
  /** Expected targets reached with the plan. */
  readonly reached: Estimate;
  /** Their difference, paired on the same scenarios. */
  readonly prevented: Estimate;
}

/** One trial's figures, on its own sample. */
export interface TrialSummary {
  /** A second bound, from the trial's own parts. */
  readonly pooled?: {
    baseline: number;
    scenarios: number;
    bound: number;
  };
  /** Reach under the plan. */
  readonly value: number;
  /** Reach with no plan. */
  readonly baseline: number;
  readonly solver: "large-scale" | "mip";
  /** Proven: no plan within the budgets reaches fewer on this sample, whatever the status. */
  readonly bound: number;
  /** The heuristic that proposed the plan, or `mip` if that solver went first. */
  readonly foundBy: string;
  readonly status: "closed" | "deadline" | "work-limit";
}

/** `usage.json`. */
export interface Usage {
  readonly formatVersion: 1;
  readonly run: string;
  readonly engine: "aws" | "local";
  readonly wallSeconds: number;
  /** Tasks computed by this run, and tasks found in the store, by stage. */
  readonly tasks: {
    readonly [key: string]: {
      computed: number;
      cached: number;
    };
  };
  readonly cacheHits: number;
  /** At AWS's prices. For a local run, only what its GB-seconds would have cost there. */
  readonly dollars: number;
  readonly stages: {
    readonly [key: string]: Meter;
  };
  readonly invocations: number;
  /** Tries that Step Functions had to repeat, as when Lambda throttled them. */
  readonly retries: number;
  /** Summed over invocations, start-up included. */
  readonly seconds: number;
  /** The part of `seconds` spent on the work itself: inputs, tasks and results. */
  readonly workSeconds: number;
  readonly gbSeconds: number;
  /** The largest resident size of any process. */
  readonly peakMemoryMb: number;
  readonly requests: {
    get: number;
    put: number;
    list: number;
    delete: number;
  };
}

/**
 * The arc whose blocking leaves the fewest expected targets reached. O(n).
 *
 * ```ts
 * bestPathArc({ disbelief: [0, 0, 0], success: [0, 0, 1] }).arc; // 2, the last
 * ```
 */
export function bestPathArc(path: Path): PathSolution;

/**
 * Theorem 4's falling sequence (21), of n − 2 terms. Entry i bounds the difference between the
 * expected reaches with arc i + 1 blocked and with arc i + 2 blocked, as in (20). O(n).
 */
export function differenceBounds(path: Path): Float64Array;

/**
 * Scores any plan, given as rows or as the path of its file, which may be a list of ids to suspend.
 * With a log, `backtest` is the plan replayed.
 *
 * ```ts
 * const pipeline = { graph: { generate: { users: 500 } }, level: "user" } as const;
 * const { prevented } = await evaluate(pipeline, [], { scenarios: 1000 });
 * console.log(prevented.mean); // 0: the plan does nothing
 * ```
 *
 * @throws {InputError}
 */
export function evaluate(
  pipeline: Pipeline,
  plan: ReadonlyArray<PlanRow> | string,
  options?: EvaluateOptions,
): Promise<Evaluation>;

/**
 * Theorem 2's (8): entry k is the chance that exactly k targets are reached with this arc blocked,
 * for k from 0 to n. O(n).
 */
export function pathDistribution(path: Path, blocked: number): Float64Array;

/** Theorem 2's (7): the expected targets reached with this arc blocked. O(n). */
export function pathExpectation(path: Path, blocked: number): number;

/**
 * Algorithm 1: an arc whose expected reach is within `epsilon` of the best. It examines the arcs
 * from the source on, until Theorem 4 shows that no later one can be better by more than that.
 * O(n).
 *
 * If it never does, every arc is examined. As printed, the algorithm would leave out the
 * last, and has no answer for n ≤ 2.
 */
export function pathInterdict(path: Path, epsilon: number): PathSolution;

/**
 * Runs a whole grid on this machine.
 *
 * ```ts
 * const { results, plans } = await run({
 *   graph: { generate: { users: 500 } },
 *   edgeBudget: 20,
 * });
 * const [cell] = results.cells;
 * console.log(cell.reached.mean, cell.lowerBound?.mean, plans.get(cell.id));
 * ```
 *
 * @throws {InputError} on bad input, or the signal's reason if it is aborted
 */
export function run(pipeline: Pipeline, options?: RunOptions): Promise<Outcome>;

/** Expected targets saved by blocking each arc of a path. O(n). */
export function savingsByArc(path: Path): Float64Array;

/** Theorem 3's (11): whether blocking the second of two arcs is at least as good as the first. */
export function shouldDelay(path: Path): boolean;

/**
 * Figure 3's curve, 1 + 1/q₂^α. On a path of two arcs, the second is the one to block if its
 * success is at least this many times the first's. `Infinity` if the second is never believed.
 */
export function thresholdMultiplier(secondDisbelief: number): number;

/** A graphology graph. */
interface AbstractGraph {
  readonly order: number;
  export(): object;
}

export {};
