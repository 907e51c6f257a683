import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { answerIn, layOut, type PackAnswer, type PackCase } from './pack-case';

export type Topic = 'pack' | 'read' | 'version' | 'range' | 'framework' | 'license';
export type Reference = (topic: Topic, questions: unknown[]) => unknown[];

/** Builds the program that asks the SDK's own NuGet libraries. */
export function buildReference(folder: string): Reference {
  cpSync(fileURLToPath(new URL('reference', import.meta.url)), folder, { recursive: true });
  execFileSync('dotnet', ['build', '--disable-build-servers', '-o', 'out'], { cwd: folder });
  return (topic, questions) => {
    const options = { input: JSON.stringify(questions), encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    return JSON.parse(execFileSync('dotnet', [join(folder, 'out', 'Reference.dll'), topic], options));
  };
}

export function isRefusal(answer: unknown) {
  return typeof answer === 'object' && answer !== null && 'refused' in answer;
}

export async function referenceAnswers(ask: Reference, folder: string, cases: PackCase[]) {
  const questions = cases.map((packCase, index) => layOut(join(folder, String(index)), packCase));
  const answers: PackAnswer[] = [];
  for (const [index, result] of ask('pack', questions).entries()) {
    answers.push(result === true ? await answerIn(questions[index]!.outputDirectory) : 'refused');
  }
  return answers;
}
