type LogMethod = (fields: object, message: string) => void;

/** The part of pino that packages use, so that they need not depend on it. */
export interface Logger {
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
}
