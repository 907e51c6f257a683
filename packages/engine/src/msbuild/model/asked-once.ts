/** Remembers the answer for each text. */
export function askedOnce<Answer extends NonNullable<unknown>>(
  question: (text: string) => Answer,
): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    let answer = answers.get(text);
    if (answer === undefined) answers.set(text, (answer = question(text)));
    return answer;
  };
}
