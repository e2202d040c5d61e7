import { createRequire } from 'node:module';
import express from 'express';
import { serveApp } from './http.js';

export const dirlight = createRequire(import.meta.url)('../../dist/index.cjs');

/** Express with the middleware and express.static at /files. */
export const mount = (dir, options) =>
  serveApp(express().use('/files', dirlight(dir, options), express.static(dir)));

export const namesIn = ({ json }) => json.map(({ name }) => name);
