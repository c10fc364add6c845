import { useRef, useState } from 'preact/hooks';
import { t, tr } from '../../language.ts';
import { Button } from '../button.tsx';

interface DropProps {
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

/** Props that make an element a drop target for files. Dragged text is not intercepted. */
export function useFileDrop(onFiles: DropProps['onFiles']) {
  const [isOver, setOver] = useState(false);
  function interceptFiles(event: DragEvent): boolean {
    if (!event.dataTransfer?.types.includes('Files')) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }
  return {
    'data-over': isOver ? '' : undefined,
    onDragOverCapture: (event: DragEvent) => setOver(interceptFiles(event)),
    onDragLeave: () => setOver(false),
    onDropCapture(event: DragEvent) {
      setOver(false);
      if (interceptFiles(event)) onFiles([...(event.dataTransfer?.files ?? [])]);
    },
  };
}

/** A button that opens the file picker, as an alternative to dragging. */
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
          // Reset the input, or choosing the same file again would fire no change event.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
