// What write-copy.mjs compiles htm templates to. These functions exist only for the type checker.
import type { ComponentType, VNode } from 'preact';

type Given<Props> = Omit<Props, 'children'> & { key?: unknown };

/** An element takes any attributes. A tag without any has null, which a component must not need. */
type PropsOf<Tag> =
  Tag extends ComponentType<infer Props>
    ? Given<Props> | (object extends Given<Props> ? null : never)
    : Tag extends string
      ? unknown
      : never;

declare global {
  function checkedNode<Tag>(tag: Tag, props: PropsOf<NoInfer<Tag>>, ...children: unknown[]): VNode;
  function checkedTemplate(html: unknown, nodes: unknown): VNode;
}
