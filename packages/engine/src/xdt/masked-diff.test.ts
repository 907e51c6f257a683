import { expect, test } from '@jest/globals';
import { maskedDiff } from './masked-diff';

test.each([
  '<add key="Smtp.Password" value="@" />',
  "<add value='@' key='StripeKey' />",
  '<add name="Db" connectionString="Server=s;Password=@;Pooling=true" />',
  '<add name="Db" connectionString="Pwd=&quot;a;@&quot;" />',
  '<add name="Db" connectionString="Password=\'a;@\'" />',
  '<add name="Db" connectionString="Password=a&amp;@" />',
  '<machineKey validationKey="@" />',
  '<setting name="ApiToken" serializeAs="String">\n<value>@</value>\n</setting>',
  '<password>@</password>',
  '<!-- <network password="@" /> -->',
  '{ "ClientSecret": "a\\"@" }',
  '{ "Db": "AccountKey=@;Name=x" }',
  '{ "Url": "amqp://user:@@example.com" }',
  'DB_PASSWORD=@',
  'password: @',
])('hides the old and the new secret in %j, and shows that the line changed', async (line) => {
  const withSecret = (secret: string) => Buffer.from(line.replace('@', secret));
  const diff = await maskedDiff('file', withSecret('hunter1'), withSecret('hunter2'));
  expect(diff).not.toContain('hunter');
  expect(diff).toMatch(/^-.*\*\*\*.*\n(\\.*\n)?\+.*\*\*\*/m);
});

test('shows what is not a secret', async () => {
  const line = '<add key="Url" value="https://example.com/a?b=c" requirePassword="true" publicKeyToken="31bf" />';
  expect(await maskedDiff('file', Buffer.from(''), Buffer.from(line))).toContain(`+${line}`);
});
