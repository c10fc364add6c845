import { computed, signal } from '@preact/signals';
import { equal } from '../../../../json/equal.ts';
import { JsonError } from '../../../../json/error.ts';
import { valueAt } from '../../../../json/pointer.ts';
import type { Json } from '../../../../json/value.ts';
import type { Phrase } from '../../../../language/phrase.ts';
import { noFilter } from './form/filter.ts';
import type { Edit, ParsedText } from './text/edits.ts';
import { tryParse } from './text/try-parse.ts';

/** Text typed in a field that cannot be recovered from the field's value, such as `1.` on the way to `1.5`. */
interface PendingInput {
  text: string;
  /** The field's value when this was typed. The input is dropped once another edit changes that value. */
  fieldValue: Json | undefined;
  /** Why the text is not a valid value yet. */
  error?: Phrase;
}

interface State extends Omit<ParsedText, 'value'> {
  /** The parsed text. Form edits keep it up to date. After a source edit it is absent, and parsed lazily. */
  value?: Json;
  pendingInputs: ReadonlyMap<string, PendingInput>;
}

/** Where to move the focus: a field's control or, with `action`, one of its buttons. */
export interface FocusTarget {
  pointer: string;
  action?: 'up' | 'down' | 'remove' | 'add' | 'kind';
}

/** The undo history is short, since each step may hold its own copy of a large text. */
const maxUndoSteps = 50;
const undoGroupMs = 1000;

/**
 * The editor's state: the JSON text, its parsed value and the undo history. The form and source views share
 * it, so switching between them loses nothing.
 */
export class EditorModel {
  readonly #state = signal<State>({ text: '', pendingInputs: new Map() });
  readonly #loaded = signal('');
  readonly #past = signal<State[]>([]);
  readonly #future = signal<State[]>([]);
  readonly #parsed = computed(() => tryParse(this.text.value));
  #typing: { origin: string | undefined; time: number } | undefined;

  /** Asks the view that is shown for the pointer that the user is at. Each view sets it when it appears. */
  findPlace: () => string | undefined = () => undefined;

  readonly filter = signal(noFilter);
  readonly target = signal<FocusTarget | undefined>(undefined);
  readonly text = computed(() => this.#state.value.text);
  /** The text before any edit. */
  readonly loadedText = computed(() => this.#loaded.value);
  readonly canUndo = computed(() => this.#past.value.length > 0);
  readonly canRedo = computed(() => this.#future.value.length > 0);

  readonly content = computed(() => {
    const { value } = this.#state.value;
    return value === undefined ? this.#parsed.value : value;
  });

  readonly pendingInputs = computed(() => {
    const { pendingInputs } = this.#state.value;
    const content = pendingInputs.size > 0 ? this.content.value : null;
    if (content instanceof JsonError) return pendingInputs;
    return new Map(
      [...pendingInputs].filter(([pointer, { fieldValue }]) => equal(fieldValue, valueAt(content, pointer))),
    );
  });

  constructor(
    text: string,
    private readonly onChange: (text: string) => void,
  ) {
    this.load(text);
  }

  /** Replaces the text and clears the history. */
  load(text: string): void {
    this.#state.value = { text, pendingInputs: new Map() };
    this.#loaded.value = text;
    this.#past.value = [];
    this.#future.value = [];
    this.#typing = undefined;
  }

  /** Replaces the whole text, as an undoable edit. With `isTyping`, rapid calls form one undo step. */
  write(text: string, isTyping = false): void {
    this.#record({ text, pendingInputs: this.#state.value.pendingInputs }, isTyping ? 'source' : undefined);
  }

  apply(edit: Edit, target?: FocusTarget): void {
    this.#record(this.#edited(edit));
    this.target.value = target;
  }

  /** Records a keystroke in the field at `pointer`, as an edit to the content, as pending input, or both. */
  type(pointer: string, edit: Edit | undefined, input?: PendingInput): void {
    const pendingInputs = new Map(this.pendingInputs.value);
    if (input) pendingInputs.set(pointer, input);
    else pendingInputs.delete(pointer);
    this.#record({ ...(edit ? this.#edited(edit) : this.#state.value), pendingInputs }, pointer);
  }

  readonly undo = () => this.#moveInHistory(this.#past, this.#future);
  readonly redo = () => this.#moveInHistory(this.#future, this.#past);

  #edited(edit: Edit): State {
    const value = this.content.value;
    if (value instanceof JsonError) throw value;
    return { ...edit({ ...this.#state.value, value }), pendingInputs: this.pendingInputs.value };
  }

  #record(state: State, origin?: string): void {
    const [last, time] = [this.#typing, performance.now()];
    const continuesStep = origin !== undefined && origin === last?.origin && time - last.time < undoGroupMs;
    if (!continuesStep) this.#past.value = [...this.#past.value, this.#state.value].slice(-maxUndoSteps);
    this.#future.value = [];
    this.#typing = { origin, time };
    this.#setState(state);
  }

  #moveInHistory(from: { value: State[] }, to: { value: State[] }): void {
    const state = from.value.at(-1);
    if (!state) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, this.#state.value];
    this.#typing = undefined;
    this.#setState(state);
  }

  #setState(state: State): void {
    const isChanged = state.text !== this.text.value;
    this.#state.value = state;
    if (isChanged) this.onChange(state.text);
  }
}
