import { askedOnce } from './asked-once';

type Question<Answer> = (path: string) => Answer;

/** Asks a question such as `isFile` about a path. */
export type AskDisk = <Answer extends NonNullable<unknown>>(question: Question<Answer>, path: string) => Answer;

export const askAfresh: AskDisk = (question, path) => question(path);

/** For as long as nothing changes the disk, each question need be asked only once. */
export function rememberingAnswers(): AskDisk {
  const remembering = new Map<Question<unknown>, Question<unknown>>();
  return (question, path) => {
    let ask = remembering.get(question) as typeof question | undefined;
    if (!ask) remembering.set(question, (ask = askedOnce(question)));
    return ask(path);
  };
}
