// The service's types, from the schema that openapi-typescript makes of docs/openapi.json. Only the checker reads this.
import type { components, paths } from 'sukp-schema';

export type Schema = components['schemas'];
export type Route = keyof paths;
export type Method = 'get' | 'post' | 'patch' | 'delete';

type JsonOf<Message> = Message extends { content: { 'application/json': infer Json } } ? Json : never;

export type ReplyOf<R extends Route, M extends Method> = paths[R][M] extends { responses: infer Replies }
  ? JsonOf<Replies[keyof Replies & (200 | 201 | 202)]>
  : never;

export type BodyOf<R extends Route, M extends Method> = paths[R][M] extends { requestBody?: infer Body }
  ? JsonOf<NonNullable<Body>>
  : never;

/** The service refuses a field that it does not know, and the checker would only see one in a literal. */
type WithoutStrangers<Sent, Known> = [Sent] extends [FormData]
  ? unknown
  : Record<Exclude<keyof Sent, keyof Known>, never>;

export type CallOf<R extends Route, M extends Method, Sent = never> = {
  id?: string;
  query?: paths[R][M] extends { parameters: { query?: infer Query } } ? Query : never;
  body?: Sent & WithoutStrangers<Sent, BodyOf<R, M>>;
  signal?: AbortSignal;
};
