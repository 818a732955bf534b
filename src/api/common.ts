export interface ReadOptions {
  /** The file's name, for error messages. */
  source?: string;
}

export interface ReportOptions {
  title?: string;
}
