// Runs the library and src/lesson, compiled to WebAssembly. bridge.c is the other side.

/** @import { Lesson } from "../src/lesson/page/types.js" */

/**
 * A search to make a lesson of. A radix or modulus of 0 means the default.
 * @typedef {{patterns: string[], text: string, engine: string, edits: number, mismatches: number,
 *     radix: number, modulus: number, oneBased: boolean}} Search
 * @typedef {{field: string, message: string}} Refusal
 * @typedef {{memory: WebAssembly.Memory} & Record<string, (...values: number[]) => number>} Bridge
 */

const WASI_SUCCESS = 0;

/** @param {string} base64 */
export function compileProgram(base64) {
  return WebAssembly.compile(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
}

/**
 * The C library comes with calls to a system. The program makes only two: it looks for HAYFORK_ISA
 * in an environment that is empty here, and it draws keys for its hash tables.
 * @param {WebAssembly.Module} program @returns {Promise<Bridge>}
 */
async function startProgram(program) {
  /** @type {WebAssembly.ModuleImports} */
  const system = {};
  for (const { name } of WebAssembly.Module.imports(program)) {
    system[name] = () => {
      throw new Error(`the program called ${name}, which a page does not have`);
    };
  }
  system.environ_sizes_get = (/** @type {number[]} */ ...addresses) => {
    for (const address of addresses) new DataView(bridge.memory.buffer).setUint32(address, 0);
    return WASI_SUCCESS;
  };
  system.random_get = (/** @type {number} */ address, /** @type {number} */ size) => {
    crypto.getRandomValues(new Uint8Array(bridge.memory.buffer, address, size));
    return WASI_SUCCESS;
  };

  const instance = await WebAssembly.instantiate(program, { wasi_snapshot_preview1: system });
  const bridge = /** @type {Bridge} */ (instance.exports);
  bridge._initialize();
  return bridge;
}

/** @param {number} address */
function nonNull(address) {
  if (address === 0) throw new Error("out of memory");
  return address;
}

/** Copies a string in as UTF-8, and gives its address and size. @param {Bridge} bridge @param {string} text */
function passString(bridge, text) {
  const bytes = new TextEncoder().encode(text);
  const address = nonNull(bridge.allocate(bytes.length));
  new Uint8Array(bridge.memory.buffer).set(bytes, address);
  return [address, bytes.length];
}

/** @param {Bridge} bridge @param {number} address */
function takeString(bridge, address) {
  const bytes = new Uint8Array(bridge.memory.buffer, address);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

/** @param {WebAssembly.Module} program @param {Search} search @returns {Promise<Lesson | Refusal>} */
export async function makeLesson(program, search) {
  const bridge = await startProgram(program);
  const [engine] = passString(bridge, search.engine);
  if (!bridge.setEngine(engine)) return { field: "engine", message: "choose an engine" };

  for (const pattern of search.patterns) bridge.addPattern(...passString(bridge, pattern));
  bridge.setText(...passString(bridge, search.text));
  bridge.setErrors(search.edits, search.mismatches);
  bridge.setHash(search.radix, search.modulus);
  bridge.setOneBased(Number(search.oneBased));
  return JSON.parse(takeString(bridge, nonNull(bridge.build())));
}
