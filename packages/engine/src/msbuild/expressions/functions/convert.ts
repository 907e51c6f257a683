import { noteDateText, noteNumberText } from '../../../bcl/culture';
import { checkRange, reject } from '../../../bcl/error';
import { wrap } from '../../../bcl/number-parse';
import { machineCulture } from '../machine-culture';
import { convertOrReject } from './conversion';
import { fn, type Members, type Overload } from './members';
import { displayText, formatValue } from './text-of-values';
import { box, INTEGER_TYPES, isIntegerName, type IntegerName, type TypeName } from './values';

const OTHER_TARGETS: readonly TypeName[] = ['Boolean', 'Char', 'Single', 'Double', 'Decimal', 'DateTime'];
const DIGITS_BY_BASE: Readonly<Record<number, readonly [prefix: string, digits: RegExp]>> = {
  2: ['0b', /^\+?([01]+)$/],
  8: ['0o', /^\+?([0-7]+)$/],
  10: ['', /^\+?(-?\d+)$/],
  16: ['0x', /^\+?(?:0x)?([\da-f]+)$/i],
};

function digitsIn(base: number): readonly [string, RegExp] {
  return DIGITS_BY_BASE[base] ?? reject(`The base is ${base}, but must be 2, 8, 10 or 16.`);
}

// In any base but ten the digits are the bits themselves.
function parseInBase(text: string, base: number, type: IntegerName): bigint {
  const [prefix, pattern] = digitsIn(base);
  const size = INTEGER_TYPES[type];
  const value = BigInt(prefix + (pattern.exec(text)?.[1] ?? reject(`'${text}' is not a number in base ${base}.`)));
  if (wrap(value, base === 10 ? size : { ...size, isSigned: false }) !== value)
    reject(`'${text}' does not fit in ${type}.`);
  return wrap(value, size);
}

function writeInBase(type: IntegerName): Overload {
  return fn([type, 'int'], 'String', (value, base) =>
    (digitsIn(base)[0] ? BigInt.asUintN(INTEGER_TYPES[type].bits, value) : value).toString(base),
  );
}

function conversionsTo(target: TypeName): Overload[] {
  const convert = fn(['Object'], 'Object', (value, site) => {
    if (typeof value === 'string') (target === 'DateTime' ? noteDateText : noteNumberText)(value, machineCulture(site));
    return convertOrReject(value ?? box('Int32', 0n), target, site);
  });
  const inCulture = fn(['Object', 'Provider'], 'Object', (value, _, site) =>
    convertOrReject(value ?? '0', target, site),
  );
  if (!isIntegerName(target)) return [convert, inCulture];
  return [convert, inCulture, fn(['String', 'int'], target, (text, base) => parseInBase(text, base, target))];
}

export function fromBase64(text: string): Buffer {
  const packed = text.replace(/[ \t\r\n]/g, '');
  if (packed.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(packed)) reject('The text is not Base64.');
  return Buffer.from(packed, 'base64');
}

function encoders(encode: (bytes: Buffer) => string): Overload[] {
  return [
    fn(['Byte[]'], 'String', encode),
    fn(['Byte[]', 'int', 'int'], 'String', (bytes, start, length) => {
      checkRange('start', start, 0, bytes.length);
      return encode(bytes.subarray(start, start + checkRange('length', length, 0, bytes.length - start)));
    }),
  ];
}

export function convertStatics(): Members {
  const targets = [...(Object.keys(INTEGER_TYPES) as IntegerName[]), ...OTHER_TARGETS];
  return {
    ...Object.fromEntries(targets.map((target) => [`To${target}`, conversionsTo(target)])),
    ToString: [
      fn(['Object'], 'String', displayText),
      fn(['Object', 'Provider'], 'String', (value, culture) => formatValue(value, '', culture)),
      ...(['Byte', 'Int16', 'Int32', 'Int64'] as const).map(writeInBase),
    ],
    ToBase64String: [
      ...encoders((bytes) => bytes.toString('base64')),
      fn(['Byte[]', 'Base64FormattingOptions'], 'String', (bytes, breaksLines) =>
        bytes.toString('base64').replace(/.{76}(?=.)/g, breaksLines ? '$&\r\n' : '$&'),
      ),
    ],
    ToHexString: encoders((bytes) => bytes.toString('hex').toUpperCase()),
    ToHexStringLower: encoders((bytes) => bytes.toString('hex')),
    FromBase64String: fn(['String'], 'Byte[]', fromBase64),
    FromHexString: fn(['String'], 'Byte[]', (text) =>
      text.length % 2 === 0 && /^[\da-f]*$/i.test(text)
        ? Buffer.from(text, 'hex')
        : reject('The text is not hexadecimal.'),
    ),
  };
}
