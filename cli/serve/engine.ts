export interface Site {
  dir: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
  quiet: boolean;
  /** Who may upload. */
  writer?: { user: string; password: string };
}

export interface Running {
  port: number;
  /** Rejects if the server ends by itself. */
  failure?: Promise<never>;
  stop(): Promise<void>;
}
