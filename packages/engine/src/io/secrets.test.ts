import { expect, test } from '@jest/globals';
import { Redactor, secretsIn } from './secrets';

const secret = 'p@ss<w&"rd";1 x';
const redactor = new Redactor();
redactor.add(secret);

test.each([
  secret,
  encodeURIComponent(secret),
  'p@ss&lt;w&amp;&quot;rd&quot;;1 x',
  'p@ss<w&\\"rd\\";1 x',
  'p%40ss<w&"rd"%3b1 x',
])('hides %s', (form) => expect(redactor.redact(`[${form}]`)).toBe('[***]'));

test.each(['', 'u:', 'user:', 'me1:'])('hides a secret inside Base64 after %j', (prefix) => {
  const shown = redactor.redact(Buffer.from(prefix + secret).toString('base64'));
  expect(shown).toMatch(/^[\w+/]{0,8}\*\*\*[\w+/=]{0,4}$/);
});

test.each([
  ['ApiKey', 'abcd', ['abcd']],
  ['Db', 'Server=a;Password=hunter2;User=b', ['hunter2']],
  ['ApiKeyFile', 'key.txt', []],
  ['PublicKeyToken', 'b77a5c561934e089', []],
  ['UseToken', 'true', []],
])('of %s=%s the secrets are %j', (name, value, expected) => {
  expect(secretsIn(name, value)).toEqual(expected);
});
