import { useRef, useState } from 'preact/hooks';
import { t, tr } from '../../language.ts';
import { Button } from '../button.tsx';

interface DropProps {
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

/** The attributes that make an element take dropped files. Dragged text is left to the element under it. */
export function useDrop(onFiles: DropProps['onFiles']) {
  const [isOver, setOver] = useState(false);
  function claims(event: DragEvent): boolean {
    if (!event.dataTransfer?.types.includes('Files')) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }
  return {
    'data-over': isOver ? '' : undefined,
    onDragOverCapture: (event: DragEvent) => setOver(claims(event)),
    onDragLeave: () => setOver(false),
    onDropCapture(event: DragEvent) {
      setOver(false);
      if (claims(event)) onFiles([...(event.dataTransfer?.files ?? [])]);
    },
  };
}

/** The way to give files without dragging. */
export function FileButton({ multiple, onFiles }: DropProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon="upload" onClick={() => input.current?.click()}>
        {tr(multiple ? t`Choose files…` : t`Choose a file…`)}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        multiple={multiple}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // Otherwise choosing the same file again, once it is corrected, would be no change.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
