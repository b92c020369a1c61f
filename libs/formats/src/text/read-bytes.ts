import { createReadStream } from 'node:fs';
import { InputError } from '#contracts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you may not read this file',
};

export const megabytes = (bytes: number) => `${Math.round(bytes / 2 ** 20)} MB`;

/** The bytes of a file, or of standard input for `-`. */
export async function readBytes(path: string, maxBytes = 256 * 2 ** 20): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-'
      ? process.stdin
      : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes)
        throw new InputError(
          `${path}: the file is larger than the limit of ${megabytes(maxBytes)}`,
        );
    }
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(`${path}: ${reason}`) : error;
  }
  return Buffer.concat(chunks);
}

/** Runs a reader, and puts the file's name before each fault that it finds. */
export async function naming<Result>(
  name: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map(({ path, message }) => ({
        path: path ? `${name}: ${path}` : name,
        message,
      })),
    );
  }
}
