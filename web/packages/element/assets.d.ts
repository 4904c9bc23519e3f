/** bundle.mjs makes a style sheet into its minified text. */
declare module "*.css" {
  const text: string;
  export default text;
}

/** bundle.mjs makes the element's wasm into its bytes. */
declare module "lcdlab-wasm-element-wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
