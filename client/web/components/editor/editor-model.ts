import { computed, signal } from '@preact/signals';
import { equal } from '../../../../json/equal.ts';
import { JsonError } from '../../../../json/error.ts';
import { valueAt } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import type { Phrase } from '../../../../language/phrase.ts';
import type { Content, Edit } from './text/edits.ts';
import { read } from './text/try-parse.ts';

/** What was typed in a field, where its value alone would not give that back: `1.` on the way to `1.5`. */
interface Draft {
  text: string;
  /** The field's value. The draft lapses once something else changes that. */
  over: Json | undefined;
  /** Why the text is no value yet. */
  fault?: Phrase;
}

interface State extends Omit<Content, 'value'> {
  /** Known after an edit in the form. After typing in the source it is parsed only when asked for. */
  value?: Json;
  drafts: ReadonlyMap<string, Draft>;
}

/** Where the focus should go: a field, and in it an `action`'s button or else its control. */
export interface Target {
  pointer: string;
  action?: 'up' | 'down' | 'remove' | 'add' | 'kind';
}

/** Each step may hold its own copy of a large text. */
const undoSteps = 50;
const pauseBetweenSteps = 1000;

/** One text under edit, with its history. Both views work on it, which is why switching loses nothing. */
export class Session {
  readonly #state = signal<State>({ text: '', drafts: new Map() });
  readonly #past = signal<State[]>([]);
  readonly #future = signal<State[]>([]);
  readonly #parsed = computed(() => read(this.text.value));
  #typing: { place: string | undefined; time: number } | undefined;

  readonly target = signal<Target | undefined>(undefined);
  readonly text = computed(() => this.#state.value.text);
  readonly canUndo = computed(() => this.#past.value.length > 0);
  readonly canRedo = computed(() => this.#future.value.length > 0);

  readonly content = computed(() => {
    const { value } = this.#state.value;
    return value === undefined ? this.#parsed.value : value;
  });

  readonly drafts = computed(() => {
    const { drafts } = this.#state.value;
    const content = drafts.size > 0 ? this.content.value : null;
    if (content instanceof JsonError) return drafts;
    return new Map([...drafts].filter(([pointer, { over }]) => equal(over, valueAt(content, pointer))));
  });

  constructor(
    text: string,
    private readonly onChange: (text: string) => void,
  ) {
    this.load(text);
  }

  /** Starts afresh on another text. */
  load(text: string): void {
    this.#state.value = { text, drafts: new Map() };
    this.#past.value = [];
    this.#future.value = [];
    this.#typing = undefined;
  }

  /** Takes the whole text from the source view. Keystrokes in quick succession are one step to undo. */
  write(text: string, isTyping = false): void {
    this.#record({ text, drafts: this.#state.value.drafts }, isTyping ? 'source' : undefined);
  }

  apply(edit: Edit, target?: Target): void {
    this.#record(this.#edited(edit));
    this.target.value = target;
  }

  /** Takes a keystroke in the field at `pointer`: the edit it makes, the draft it leaves, or both. */
  type(pointer: string, edit: Edit | undefined, draft?: Draft): void {
    const drafts = new Map(this.drafts.value);
    if (draft) drafts.set(pointer, draft);
    else drafts.delete(pointer);
    this.#record({ ...(edit ? this.#edited(edit) : this.#state.value), drafts }, pointer);
  }

  readonly undo = () => this.#travel(this.#past, this.#future);
  readonly redo = () => this.#travel(this.#future, this.#past);

  #edited(edit: Edit): State {
    const value = this.content.value;
    if (value instanceof JsonError) throw value;
    return { ...edit({ ...this.#state.value, value }), drafts: this.drafts.value };
  }

  #record(state: State, place?: string): void {
    const [last, time] = [this.#typing, performance.now()];
    const goesOn = place !== undefined && place === last?.place && time - last.time < pauseBetweenSteps;
    if (!goesOn) this.#past.value = [...this.#past.value, this.#state.value].slice(-undoSteps);
    this.#future.value = [];
    this.#typing = { place, time };
    this.#show(state);
  }

  #travel(from: { value: State[] }, to: { value: State[] }): void {
    const state = from.value.at(-1);
    if (!state) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, this.#state.value];
    this.#typing = undefined;
    this.#show(state);
  }

  #show(state: State): void {
    const isChanged = state.text !== this.text.value;
    this.#state.value = state;
    if (isChanged) this.onChange(state.text);
  }
}
