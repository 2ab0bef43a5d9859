import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import type { Figure } from '../figure.ts'

/** What a bundle imports, and the most kilobytes that it should weigh. */
const BUNDLES: [names: string, most?: number][] = [
  ['decode, stack, json, lines', 8],
  ['decode, sse, json', 10],
  ['EncodeStream, DecodeStream, stack, json, lengthPrefix'],
  ['deflate, encodeAll, decodeAll', 26],
  ['decode, stack, json, lines, deflate'],
]

async function bundleFigure([names, most]: (typeof BUNDLES)[number]): Promise<Figure> {
  const { build } = await import('esbuild')
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from 'wirestack'`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length
  const figure = { what: `Bundle of ${names}, minified and gzipped`, value: `${size} bytes` }
  return most ? { ...figure, target: `${most} KB`, isMet: size <= 1000 * most } : figure
}

export function bundleSizes(): Promise<Figure[]> {
  return Promise.all(BUNDLES.map(bundleFigure))
}
