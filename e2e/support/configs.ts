/** A config at 1.2.3 with more settings, and a plain rule for each file. */
export const toml = (settings = '', ...files: string[]) =>
  `[tool.bumpversion]\ncurrent_version = "1.2.3"\n${settings}\n${files.map((file) => `\n[[tool.bumpversion.files]]\nfilename = ${JSON.stringify(file)}\n`).join('')}`;

/** A project that commits and tags, with the version in the files `a` and `b`. */
export const releasing = (settings = '', more = {}) => ({
  '.bumpversion.toml': toml(`commit = true\ntag = true\n${settings}`, 'a', 'b'),
  a: '1.2.3\n',
  b: '1.2.3\n',
  other: 'x\n',
  ...more,
});

/** A hook, as a Node script that has `fs` and `git` at hand. */
export const script = (body: string) =>
  `const fs = require('node:fs');\nconst git = (...args) => require('node:child_process').execFileSync('git', args);\n${body}\n`;

/** The settings of a scheme whose releases go through dev and rc. */
export const PRE_RELEASES = String.raw`
parse = '(?P<major>\d+)\.(?P<minor>\d+)\.(?P<patch>\d+)(-(?P<stage>dev|rc)(?P<n>\d+))?'
serialize = ["{major}.{minor}.{patch}-{stage}{n}", "{major}.{minor}.{patch}"]
parts.stage = { values = ["dev", "rc", "final"], optional_value = "final" }
`;
