import { fail } from '../../io/diagnostics';
import { didYouMean } from '../../io/suggest';
import type { Directive } from './directive';
import type { Locator } from './locators';
import type { Transform } from './transform';

/** The transforms and locators that one transform file may name. */
export class Vocabulary {
  /** The .NET assemblies that the file imports, which cannot be loaded. */
  readonly assemblies: string[] = [];

  constructor(
    readonly transforms: Map<string, Transform>,
    readonly locators: Map<string, Locator>,
  ) {}

  transform(directive: Directive): Transform {
    return this.transforms.get(directive.name) ?? this.reject(directive, 'transform', this.transforms);
  }

  locator(directive: Directive): Locator {
    return this.locators.get(directive.name) ?? this.reject(directive, 'locator', this.locators);
  }

  private reject({ name, attribute }: Directive, kind: string, known: ReadonlyMap<string, unknown>): never {
    const names = [...known.keys()];
    const guess = didYouMean(name, names);
    const advice =
      this.assemblies.length > 0
        ? `${guess} If it is in the .NET assembly '${this.assemblies.join("' or '")}', which cannot be loaded here, ` +
          `write it as a JavaScript module that exports ${kind}s.${name}, and use <xdt:Import path="${kind}s.mjs" />.`
        : guess || ` The ${kind}s are ${names.join(', ')}.`;
    return fail('MTS2002', `There is no ${kind} '${name}'.${advice}`, attribute.location);
  }
}
