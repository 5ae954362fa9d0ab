// Runs the WebAssembly build named by the argument, as the native one runs by itself.
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const { put, answer, get } = instance.exports;

readFileSync(0).forEach((byte) => put(byte));
const bytes = Uint8Array.from({ length: answer() }, (_, place) => get(place));
console.log(new TextDecoder().decode(bytes));
