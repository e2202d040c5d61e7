// What write-copy.mjs compiles htm templates to. These functions exist only for the type checker.
import type { ComponentType, JSX, RefObject, VNode } from 'preact';

type Given<Props> = Omit<Props, 'children'> & { key?: unknown };

/** An attribute in quotes is a string, also where it means a number: `tabindex="0"`. */
type Quoted<Value> = number extends Value ? `${number}` : never;

/** A ref may have a wider type than its element, as that of a hook which serves several. */
type Written<Attributes> = {
  [Name in keyof Attributes]:
    | Attributes[Name]
    | (Name extends 'ref' ? RefObject<Element> : Quoted<Attributes[Name]>);
};

/** Add here what Preact's types lack, such as an event of our own. */
type Elements = JSX.IntrinsicElements & {
  div: { onfocusrow?(event: CustomEvent): unknown };
  input: { webkitdirectory?: boolean };
};

type Data = { [name: `data-${string}`]: string | number | boolean | null | undefined };

/** The first choice is for a spread interface, which never fits an index signature. */
type AttributesOf<Tag extends keyof Elements> =
  Written<Elements[Tag]> | (Written<Elements[Tag]> & Data);

/** A tag without attributes has null, which a component must not need. */
type PropsOf<Tag> =
  Tag extends ComponentType<infer Props>
    ? Given<Props> | (object extends Given<Props> ? null : never)
    : Tag extends keyof Elements
      ? AttributesOf<Tag> | null
      : never;

declare global {
  function checkedNode<const Tag>(
    tag: Tag,
    props: PropsOf<NoInfer<Tag>>,
    ...children: unknown[]
  ): VNode;
  function checkedTemplate(html: unknown, nodes: unknown): VNode;
}
