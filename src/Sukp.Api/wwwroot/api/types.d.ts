// The service's types, from the schema that openapi-typescript makes of docs/openapi.json. Only the checker reads this.
import type { components, paths } from 'sukp-schema';

export type Schema = components['schemas'];
export type Route = keyof paths;
export type Method = 'get' | 'post' | 'patch' | 'delete';

type JsonOf<Message> = Message extends { content: { 'application/json': infer Json } } ? Json : never;

export type ReplyOf<R extends Route, M extends Method> = paths[R][M] extends { responses: infer Replies }
  ? JsonOf<Replies[keyof Replies & (200 | 201 | 202)]>
  : never;

export type CallOf<R extends Route, M extends Method> = {
  id?: string;
  query?: paths[R][M] extends { parameters: { query?: infer Query } } ? Query : never;
  body?: paths[R][M] extends { requestBody?: infer Body } ? JsonOf<NonNullable<Body>> | FormData : never;
  signal?: AbortSignal;
};
