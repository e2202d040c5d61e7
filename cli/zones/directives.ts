// Which directives have no say in who may list a folder. Any other must be understood, or is a doubt.
import { isOverlayFilter } from '../nginx/site.ts';
import type { Node } from '../nginx/tree.ts';

/** Each stands for itself, and for the names that go on after an underscore. */
const FAMILIES =
  `absolute_redirect access_log acme add_after_body add_before_body add_header add_trailer
  addition_types aio ancient_browser auth_delay auth_request_set autoindex brotli charset
  chunked_transfer_encoding client connection_pool_size create_full_put_path dav default_type directio
  early_hints error_log error_page etag expires fastcgi flv geo geoip geoip2 grpc gunzip gzip http2 http3
  if_modified_since ignore_invalid_headers image_filter keepalive large_client_header_buffers limit_conn
  limit_rate limit_req lingering listen log lua map max_headers max_ranges memcached merge_slashes
  min_delete_depth mirror modern_browser more_clear_headers more_set_headers mp4 msie open_file_cache
  open_log_file_cache otel output_buffers override_charset port_in_redirect postpone_output proxy quic
  read_ahead recursive_error_pages referer_hash request_pool_size reset_timedout_connection resolver
  rewrite_log scgi secure_link_md5 send sendfile server_name server_names server_tokens slice source_charset
  split_clients ssi ssl sub_filter_last_modified sub_filter_once sub_filter_types subrequest_output_buffer_size
  tcp types underscores_in_headers uninitialized_variable_warn upstream userid uwsgi variables_hash
  vhost_traffic_status zstd`.split(/\s+/);

const HARMLESS = new RegExp(`^(?:${FAMILIES.join('|')})(?:_|$)`);

/** The other modules of this folder read these. */
const UNDERSTOOD =
  `alias allow auth_basic auth_basic_user_file break deny disable_symlinks if index internal limit_except
  location real_ip_header real_ip_recursive return rewrite root satisfy secure_link server set
  set_real_ip_from try_files valid_referers`.split(/\s+/);

/** It answers in place of the disk. */
export const isHandler = ({ name }: Node): boolean =>
  /^[a-z]+_pass$|^(?:stub_status|empty_gif)$/.test(name);

/** A `sub_filter` for the frame of nginx's listing, as themes have it. Another could hide names. */
const isThemeFilter = ({ name, args }: Node): boolean =>
  name === 'sub_filter' &&
  /^(?:<\/?(?:html|head|title|body|h1|hr|pre)\b[^<>$]*>|Index of ?\/?)+$/.test(args[0] ?? '');

export const isHarmless = (node: Node): boolean =>
  !isHandler(node) && (HARMLESS.test(node.name) || isOverlayFilter(node) || isThemeFilter(node));

/** Such as `auth_request`, or any directive of a module that we do not know. */
export function isUnreadable(node: Node): boolean {
  const { name, args, snippet } = node;
  const isOff = args.length === 1 && args[0] === 'off';
  return !(snippet || isOff || isHandler(node) || isHarmless(node) || UNDERSTOOD.includes(name));
}
