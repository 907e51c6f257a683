import { checkRange, reject } from './error';

const LARGEST_PART = 2 ** 31 - 1;

/** System.Version. A part that was not given is -1. */
export class Version {
  constructor(
    readonly major: number,
    readonly minor: number,
    readonly build = -1,
    readonly revision = -1,
  ) {}

  static of(parts: readonly number[]): Version {
    const [major = 0, minor = 0, build, revision] = parts.map((part) =>
      checkRange('version part', part, 0, LARGEST_PART),
    );
    return new Version(major, minor, build, revision);
  }

  static tryParse(text: string): Version | undefined {
    const parts = text.split('.');
    if (parts.length < 2 || parts.length > 4) return undefined;
    const isPart = (part: string): boolean => /^\s*(?:\+?\d+|-0+)\s*$/.test(part) && Number(part) <= LARGEST_PART;
    return parts.every(isPart) ? Version.of(parts.map((part) => Math.abs(Number(part)))) : undefined;
  }

  static parse(text: string): Version {
    return (
      Version.tryParse(text) ?? reject(`'${text}' is not a version: that is two to four numbers with dots between.`)
    );
  }

  compareTo(other: Version): number {
    return Math.sign(
      this.major - other.major ||
        this.minor - other.minor ||
        this.build - other.build ||
        this.revision - other.revision,
    );
  }

  toString(count?: number): string {
    const parts = [this.major, this.minor, this.build, this.revision].filter((part) => part >= 0);
    return parts.slice(0, checkRange('number of parts', count ?? parts.length, 0, parts.length)).join('.');
  }
}
