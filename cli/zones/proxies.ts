// A `proxy_pass` to a server of the same config may have rules of its own for some paths.
import { below, type Node, oncePerNode, own, serverOf, wholeConfigOf } from '../nginx/tree.ts';
import { withConstantsAt } from './variables.ts';

const LOCAL = /^(?:unix:|localhost|127\.|\[::1\])/;
const ANY = /^(?:0\.0\.0\.0|\[::\])$/;

/** A socket's path stands in place of a port. */
function split(address: string, usualPort = '80'): { host: string; port: string } {
  const [socket] = /^unix:[^:]+/.exec(address) ?? [];
  const [, host = '', port = usualPort] = /^(.*?)(?:(?:^|:)(\d+))?$/s.exec(address) ?? [];
  return socket ? { host: socket, port: socket } : { host, port };
}

const proxiesOf = oncePerNode((root) =>
  below(root, 'proxy_pass').map((rule) => {
    const url = withConstantsAt(rule.args[0] ?? '', rule.parent as Node);
    const [, scheme, target = url] = /^(\w+):\/\/(unix:[^:]+|\$?[^/$]*)/.exec(url) ?? [];
    const upstream = below(root, 'upstream').find(({ args }) => args[0] === target);
    const targets = upstream
      ? own(upstream, 'server').map(({ args }) => split(args[0] ?? ''))
      : [split(target, scheme === 'https' ? '443' : '80')];
    return { rule, targets, isVariable: /^\$|:$/.test(target) };
  }),
);

export const proxiesTo = oncePerNode((server): Node[] => {
  const written = own(server, 'listen').map(({ args }) => split(args[0] ?? ''));
  const listens = written.length ? written : [split('80')];
  const names = [
    ...own(server, 'server_name').flatMap(({ args }) => args),
    ...listens.map(({ host }) => host),
  ];
  const isHere = (host: string): boolean =>
    LOCAL.test(host) || ANY.test(host) || names.includes(host);
  // A server that only this machine can reach is probably the target of a proxy whose target we cannot tell.
  const isBackend = listens.every(({ host }) => LOCAL.test(host));
  return proxiesOf(wholeConfigOf(server))
    .filter(({ rule, targets, isVariable }) =>
      isVariable
        ? isBackend && serverOf(rule) !== server
        : targets.some(
            ({ host, port }) => isHere(host) && listens.some((each) => each.port === port),
          ),
    )
    .map(({ rule }) => rule);
});
