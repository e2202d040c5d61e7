// How the time of `dirlight setup` grows with the number of server blocks.
import { machine } from '../support/setup-machine.js';
import { atMost, compete, secondsOf, table } from './report.js';

const serverOf = (at) => `server { listen PORT; server_name s${at}; root ROOT;
  location / { autoindex on; } ${at % 2 ? 'location ~ /\\.ht { deny all; }' : ''} }\n`;

export async function benchSetup() {
  const contenders = {};
  for (const count of [100, 200, 500, 1000]) {
    const http = Array.from({ length: count - 1 }, (_, at) => serverOf(at)).join('');
    contenders[count] = await machine(undefined, {
      http: `server_names_hash_max_size 8192; ${http}`,
    });
  }
  const seconds = await compete(contenders, 3, async ({ setup }) => {
    const run = async (...more) => {
      const { code, output } = await setup('--no-reload', ...more);
      if (code) throw new Error(output);
    };
    const taken = await secondsOf(run);
    await run('--undo');
    return taken;
  });
  table('setup, with nginx -t', ['server blocks', 'seconds'], Object.entries(seconds));
  atMost('setup, 1,000 server blocks / 100', seconds[1000] / seconds[100], 10);
}
