import { currentCultureName } from '../../../bcl/culture';
import { reject, unsupported } from '../../../bcl/error';
import { toLower, toUpper } from '../../../bcl/text';
import { environmentVariable } from '../../../io/system';
import { fn, method, property, staticProperty, type Members, type Overload } from './members';

/** The language in lower case, the script with a capital, the region in upper case. */
function cultureName(written: string): string {
  if (!/^(?:[a-z]{2,3}(?:-[a-z\d]{2,8})*)?$/i.test(written)) reject(`'${written}' is not the name of a culture.`);
  const [language = '', ...others] = written.toLowerCase().split('-');
  const cased = others.map((part) => (part.length === 4 ? part.replace(/^./, toUpper) : toUpper(part)));
  return [language, ...cased].join('-');
}

export function cultureStatics(): Members {
  const named = [fn(['String'], 'CultureInfo', cultureName), fn(['String', 'Boolean'], 'CultureInfo', cultureName)];
  return {
    new: named,
    GetCultureInfo: named,
    CurrentUICulture: staticProperty('CultureInfo', ({ scope: { system } }) => {
      const chosen = environmentVariable(system, 'DOTNET_CLI_UI_LANGUAGE');
      return chosen ? cultureName(chosen) : currentCultureName(system);
    }),
  };
}

export function cultureMembers(): Members<string> {
  const name = property('String', (self: string) => self);
  return {
    Name: name,
    IetfLanguageTag: name,
    TwoLetterISOLanguageName: property('String', (self) => self.replace(/-.*/, '') || 'iv'),
    IsNeutralCulture: property('Boolean', (self) => /^[a-z]+(?:-[A-Z][a-z]{3})?$/.test(self)),
    Parent: property('CultureInfo', (self) => self.replace(/-?[^-]*$/, '')),
    TextInfo: property('TextInfo', (self) => self),
  };
}

// A word all in capitals is taken for an acronym, and kept.
function toTitleCase(text: string): string {
  return text.replace(/(\p{L})([\p{L}\p{M}\p{N}']*)/gu, (word, first: string, rest: string) =>
    /\p{Ll}/u.test(word) ? toUpper(first) + toLower(rest) : word,
  );
}

function caseChange(change: (text: string) => string): Overload<string> {
  return method(['String'], 'String', (culture, text) =>
    /^(?:tr|az|nl)\b/.test(culture) ? unsupported(`Letter case in the culture '${culture}'`) : change(text),
  );
}

export function textInfoMembers(): Members<string> {
  return { ToLower: caseChange(toLower), ToUpper: caseChange(toUpper), ToTitleCase: caseChange(toTitleCase) };
}
