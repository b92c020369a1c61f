import { type ChartModel, legendOf } from '#planning';
import { mount } from './mount.js';

export function Legend({ model }: { model: ChartModel }) {
  return (
    <ul class="legend" aria-label="Legend">
      {legendOf(model).map(({ label, swatch }) => (
        <li key={label}>
          <svg width="20" height="12" aria-hidden="true">
            {mount(swatch)}
          </svg>
          {label}
        </li>
      ))}
    </ul>
  );
}
