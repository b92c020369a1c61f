interface Props {
  /** Such as "schedule". */
  noun: string;
  file?: File;
  detail: string;
  onFile: (file: File) => void;
}

export function DropZone({ noun, file, detail, onFile }: Props) {
  return (
    <label class={file ? 'drop-zone filled whole' : 'drop-zone whole'}>
      <strong>{file?.name ?? `Drop a ${noun.toLowerCase()} here, or choose a file`}</strong>
      <span class="muted">{detail}</span>
      <input
        type="file"
        aria-label={`${noun} file`}
        onChange={({ currentTarget: input }) => {
          if (input.files?.[0]) onFile(input.files[0]);
          // Emptied, so that the same file can be chosen again once it is corrected.
          input.value = '';
        }}
      />
    </label>
  );
}
