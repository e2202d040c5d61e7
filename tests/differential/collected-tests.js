// Stands in for support/test.js, so that delete-each.js can run single tests in its own process.
import { expect as patient } from '@playwright/test';

export const collected = [];
export const test = (_title, body) => void collected.push(body);
export const expect = patient.configure({ timeout: 2000 });
