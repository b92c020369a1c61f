import { type ExportRequest, loadFormats } from '#formats';

/** Run by `Workers`, since its time grows with the plan. */
export async function render(request: ExportRequest, format: string): Promise<Uint8Array> {
  return (await loadFormats()).exportFile(request, format);
}
