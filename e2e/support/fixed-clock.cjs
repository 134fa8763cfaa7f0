// Preloaded into the command, to stop its clock at FIXED_NOW.
const now = Date.parse(process.env.FIXED_NOW);

globalThis.Date = class extends Date {
  constructor(...args) {
    super(...(args.length ? args : [now]));
  }

  static now() {
    return now;
  }
};
