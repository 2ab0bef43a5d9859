/** One Server-Sent Event. Only the fields that the stream gave are present. */
export interface SseEvent<Data = string> {
  /** Its `data` lines, joined by LF, as the `data` codec reads them. */
  data: Data
  /** Its type. A browser calls an event that has none a `message`. */
  event?: string | undefined
  /** What a client sends as `Last-Event-ID` to resume after this event. It holds until a later event has another. */
  id?: string | undefined
  /** How many milliseconds a client should wait before it reconnects. */
  retry?: number | undefined
  /** Its comment lines, joined by LF. Browsers ignore them, and only `sse({ all: true })` reads them. */
  comment?: string | undefined
}
