// Preloaded into the command. It counts the programs that the command starts and the files that it replaces or patches, and
// at number FAULT_AT it makes that fail, or with FAULT=kill dies on the spot.
const childProcess = require('node:child_process');
const fs = require('node:fs');

const { FAULT, FAULT_AT } = process.env;
delete process.env.NODE_OPTIONS;
let count = 0;

function intercept(owner, name, code, counts = () => true) {
  const original = owner[name];
  owner[name] = (...args) => {
    if (!counts(...args) || ++count !== Number(FAULT_AT)) return original(...args);
    fs.writeSync(2, `fault at ${name} ${args[0]} ${args[1]}\n`);
    if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error(code), { code });
  };
}

intercept(childProcess, 'spawn', 'EAGAIN');
intercept(fs, 'renameSync', 'ENOSPC');
intercept(fs, 'openSync', 'EIO', (_, flags) => flags === 'r+');
