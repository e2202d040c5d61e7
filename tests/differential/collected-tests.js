// Stands in for support/test.js, so that delete-each.js can run single tests in its own process.
import { expect as patient } from '@playwright/test';

export const collected = [];
export const test = (title, body) => void collected.push({ title, body });
export const expect = patient.configure({ timeout: 2000 });
