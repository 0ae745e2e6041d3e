export const VERSION = "5.26.30";

export type Settings = Readonly<Record<string, string>>;

/** What either kind of server gets. A throwaway server has no business talking to the outside. */
export const SETTINGS: Settings = {
  "dbms.usage_report.enabled": "false",
  "client.allow_telemetry": "false",
  "dbms.security.auth_enabled": "true",
  "server.memory.pagecache.size": "512m",
  "db.tx_log.preallocate": "false",
};

export interface Running {
  /** Restarts on the same port and data, with further settings. */
  restart(settings: Settings): Promise<void>;
  stop(): Promise<void>;
}

export function settingsText(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${value}\n`)
    .join("");
}
