import { Dialog } from '../controls/dialog.js';

const KEYS: [string[], string][] = [
  [['C'], 'Put the focus on the chart'],
  [['←', '→', '↑', '↓'], 'Select a vessel, on the chart'],
  [['Shift', 'arrows'], 'Move the selected vessel; Enter previews the pin'],
  [['+', '−'], 'Zoom in, out'],
  [[',', '.'], 'Pan earlier, later'],
  [['N', 'A'], 'Go to now; show all of the plan'],
  [['[', ']', 'L'], 'Previous version, next version, live'],
  [['R'], 'Report something, or try a what-if'],
  [['/'], 'Find a call'],
  [['Esc'], 'Drop the preview, or close what is open'],
];

export function Help({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Keys and gestures" onClose={onClose}>
      <div class="dialog-body">
        <p>
          Turn the wheel, or pinch, to zoom. Drag the background, or anything with Shift held, to
          pan. Drag a vessel to preview a pin.
        </p>
        <dl class="facts keys">
          {KEYS.map(([keys, meaning]) => (
            <div key={meaning}>
              <dt>
                {keys.map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </div>
    </Dialog>
  );
}
