// What a route returns. Routes decide, and only respond.ts writes.
import type { OutgoingHttpHeaders } from 'node:http';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { JSON_TYPE, toJson } from '../formats/json.ts';
import type { Target } from './gate.ts';

export interface Body {
  kind: 'body';
  /** 200 unless given. */
  status?: number;
  type: string;
  headers?: OutgoingHttpHeaders;
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Making and sending it takes one of the `maxJobs` turns. */
  isHeavy?: boolean;
  /** It is sent as it is made, and so has no ETag. */
  isStreamed?: boolean;
}

/** A status and headers alone. */
export interface Empty {
  kind: 'empty';
  status: number;
  headers: OutgoingHttpHeaders;
}

/** A file to send from here, with ranges and validators. */
export interface OwnFile {
  kind: 'file';
  path: string;
  type: string;
  headers?: OutgoingHttpHeaders;
}

/** The request is for the next handler. */
export type Pass =
  | { kind: 'pass'; reason: 'file' | 'index'; file: Target }
  | { kind: 'pass'; reason: 'missing' | 'method' };

export type Reply = Body | Empty | OwnFile;
export type Answer = Reply | Pass;

export const text = (type: string, content: string): Body => ({
  kind: 'body',
  type,
  chunks: [encodeBytes(content)],
});

export const json = (value: unknown): Body => text(JSON_TYPE, toJson(value));

export const redirect = (status: 301 | 302, location: string): Empty => ({
  kind: 'empty',
  status,
  headers: { Location: location },
});
