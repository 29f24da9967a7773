import type { ExerciseOptions } from '../../../web/protocol';
import type { App } from '../app';
import { byId } from '../ui/byId';
import { showForm, textField } from '../ui/form';

/** Opens a fresh DFA to minimize, in practice mode. */
export async function newExercise({ editor, session, practiceMode }: App, options: ExerciseOptions = {}): Promise<void> {
  const { text, seed } = await editor.ask('dfa/exercise', options);
  practiceMode.expect(text);
  await session.adopt({ name: `exercise-${seed}`, text });
  byId('preview').scrollIntoView({ block: 'start' }); // on a phone it is below the text
}

export function askForExercise(app: App): void {
  const count = (label: string, help?: string) => textField(label, { type: 'number', min: '0', placeholder: 'Any' }, help);
  const fields = {
    states: count('States'),
    minimal: count('States of the minimal DFA'),
    rounds: count('Rounds that mark a pair'),
    unreachable: count('Unreachable states'),
    seed: count('Seed', 'The same seed and wishes give the same exercise.'),
  };
  const alphabet = textField('Alphabet', { placeholder: '0, 1' });
  showForm('New exercise', [...Object.values(fields).map(({ node }) => node), alphabet.node], 'Practise', async () => {
    const given = Object.entries(fields).filter(([, { input }]) => input.value !== '');
    const numbers = Object.fromEntries(given.map(([name, { input }]) => [name, input.valueAsNumber]));
    await newExercise(app, { ...numbers, alphabet: alphabet.input.value });
    return undefined;
  });
}
