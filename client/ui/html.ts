import htm from 'htm';
import { h, type VNode } from 'preact';

/** The build compiles each template to calls of `h`, so visitors load no template parser. */
export const html = htm.bind(h) as (strings: TemplateStringsArray, ...values: unknown[]) => VNode;
