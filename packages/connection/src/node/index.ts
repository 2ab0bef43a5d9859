export { type ConnectOptions, connect } from './connect.ts'
export { type ListenOptions, listen, type Server } from './listen.ts'
export { type Client, type ReconnectOptions, reconnect } from './reconnect.ts'
export type { ChannelHandler } from './serve.ts'
