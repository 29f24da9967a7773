import { element } from '../../../web/dom';
import { sentence } from '../../../web/text';
import type { App } from '../app';
import { choiceField, showForm, textField } from '../ui/form';
import { Reader } from '../ui/reader';

const titles = { proved: 'Proof', evidence: 'Evidence, but no proof', unknown: 'No proof' };

export function proveNonregular({ editor }: App): void {
  const language = textField(
    'Language',
    { value: '{a^n b^n | n >= 0}', required: '' },
    'In set notation or LaTeX, like {0^m 1^n | m != n} or {w w^R | w in {a,b}*}.',
  );
  const method = choiceField('Method', { '': 'Whichever works', pumping: 'The pumping lemma', fooling: 'Pairwise distinguishable words' });
  const word = textField('Your own word to pump', { placeholder: 'a^p b^p' }, 'Leave it empty to have one chosen.');
  method.input.addEventListener('change', () => (word.input.disabled = method.input.value === 'fooling'));

  // The form stays open below the proof, for another try.
  showForm('Prove a language not regular', [language.node, method.node, word.node], 'Prove', async () => {
    const claim = { language: language.input.value, method: method.input.value, word: word.input.disabled ? '' : word.input.value };
    const { verdict, pages, warnings } = await editor.ask('dfa/nonregular', { ...claim, format: 'html' });
    const reader = new Reader(titles[verdict], pages);
    reader.node.prepend(...warnings.map((warning) => element('p', { class: 'caution' }, sentence(warning))));
    return new DocumentFragment();
  });
  language.input.select();
}
